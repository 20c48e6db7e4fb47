//! The link to what is on screen, and the code that embeds it.

use yew::prelude::*;

use crate::ui::browser;
use crate::ui::export::{self, Export};
use crate::ui::shared::StateProps;
use crate::ui::widgets::{Button, problem};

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
    let status = use_state(|| "");
    let copy = {
        let status = status.setter();
        move |text: String, done: &'static str| {
            let status = status.clone();
            wasm_bindgen_futures::spawn_local(async move {
                status.set(if browser::copy(&text).await {
                    done
                } else {
                    "The browser would not copy it. Select the text and copy it yourself."
                });
            });
        }
    };
    let (first, copy_first) = (link.clone(), copy.clone());
    use_effect_with((), move |()| {
        if let Ok(link) = &*first {
            copy_first(link.clone(), "✓ Link copied.");
        }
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
    let embed = format!(
        r#"<iframe src="{link}&amp;embed" title="WSP Explorer" width="100%" height="720"></iframe>"#
    );
    let offer = |label: &'static str, value: &String, done: &'static str| {
        let (copy, own) = (copy.clone(), value.clone());
        let name = format!("Copy {}", label.to_lowercase());
        html! {
            <div class="offer">
                <label class="field">
                    <span>{label}</span>
                    <input readonly=true value={value.clone()} />
                </label>
                <Button {name} onpress={move |()| copy(own.clone(), done)}>{"Copy"}</Button>
            </div>
        }
    };
    html! {
        <div>
            <p class="summary" role="status">{*status}</p>
            {offer("Link", link, "✓ Link copied.")}
            {offer("Embed code", &embed, "✓ Embed code copied.")}
            <p class="muted">
                {"The link holds the policy, your place in the search, what you suppose and the case that you walk. \
                  Nothing is sent to a server."}
                if link.len() > LONG_LINK {
                    {" It is a long link, and some programs may cut it; a file is safer."}
                }
            </p>
        </div>
    }
}
