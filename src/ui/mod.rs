//! The page. `effects` carries out what the reducer asks for, through `browser`, which wraps the
//! page's host. The other modules turn the state into HTML, a folder for each screen.

mod app;
mod browser;
mod by_hand;
mod compare;
mod diagnose;
mod dialogs;
mod editor;
mod effects;
mod explore;
mod export;
mod handout;
mod header;
mod homework;
mod introduction;
mod lab;
mod learn;
mod listeners;
mod notices;
mod opening;
mod policy;
mod shared;
mod tree_view;
mod widgets;

pub fn start() {
    browser::crash::install();
    let root = gloo::utils::document()
        .get_element_by_id("app")
        .expect("index.html has the app's root");
    yew::Renderer::<app::App>::with_root(root).render();
}
