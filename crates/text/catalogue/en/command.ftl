### What the lines of the `wsp` command borrow. Its own words are in its code, since scripts read them.

command_quoted = { QUOTED($text) }
