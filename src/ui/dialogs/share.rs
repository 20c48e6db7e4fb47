//! The link to what is on screen, and the code that embeds it.

use yew::prelude::*;

use crate::state::Screen;
use crate::ui::browser;
use crate::ui::export::{self, Export};
use crate::ui::shared::StateProps;
use crate::ui::widgets::{CopyField, Copyable, problem};

/// Some mail and chat programs cut links that are longer.
const LONG_LINK: usize = 8000;

#[function_component]
pub fn ShareForm(props: &StateProps) -> Html {
    let link = use_memo((), |()| {
        props
            .shared
            .get()
            .link(&browser::address_without_fragment())
    });
    let link = match &*link {
        Ok(link) => link,
        Err(cause) => {
            return html! {
                <div>
                    {problem(Some(format!("No link or embed code can be made: {cause}.")))}
                    <p>
                        {"Send the policy as a file instead. \
                          Dropping the file on this page opens it."}
                    </p>
                    <div class="row actions">
                        {export::button("Download the policy", Export::Json, &props.shared.get())}
                    </div>
                </div>
            };
        }
    };
    let is_lesson = props.shared.get().screen == Screen::Learn;
    let embed = format!(
        r#"<iframe src="{link}&amp;embed" title="WSP Explorer" width="100%" height="720"></iframe>"#
    );
    html! {
        <div>
            <CopyField what={Copyable::Link} value={link.clone()} at_once=true />
            if !is_lesson {
                <CopyField what={Copyable::EmbedCode} value={embed} />
            }
            <p class="muted">
                if is_lesson {
                    {"The link opens this chapter of the lesson."}
                } else {
                    {"The link holds the policy, the mode, your place in the search, what you suppose and the case \
                      that you walk. Nothing is sent to a server."}
                }
                if link.len() > LONG_LINK {
                    {" It is a long link, and some programs may cut it; a file is safer."}
                }
            </p>
        </div>
    }
}
