//! A policy in words: its rules, what breaks them, and what is said about an edit.

mod errors;
