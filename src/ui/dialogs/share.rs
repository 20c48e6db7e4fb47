//! The link to what is on screen, and the code that embeds it.

use wsp_text::{list, say};
use yew::prelude::*;

use crate::state::Screen;
use crate::ui::browser;
use crate::ui::export::{self, Export};
use crate::ui::shared::StateProps;
use crate::ui::widgets::{CopyField, Copyable, problem};

/// Some mail and chat programs cut links that are longer.
const LONG_LINK: usize = 8000;

#[function_component]
pub(crate) fn ShareForm(props: &StateProps) -> Html {
    let state = props.shared.get();
    let link = use_memo((), |()| state.link(&browser::address_without_fragment()));
    let link = match &*link {
        Ok(link) => link,
        Err(cause) => {
            return html! {
                <div>
                    {problem(Some(say!(share_refused, cause)))}
                    <p>{say!(share_send_file)}</p>
                    <div class="row actions">
                        {export::button(say!(export_policy), Export::Json, &state)}
                    </div>
                </div>
            };
        }
    };
    let is_lesson = state.page.screen == Screen::Learn;
    let mut about = vec![if is_lesson {
        say!(share_chapter)
    } else {
        say!(share_contents)
    }];
    if link.len() > LONG_LINK {
        about.push(say!(share_long));
    }
    let embed = format!(
        r#"<iframe src="{link}&amp;embed" title="WSP Explorer" width="100%" height="720"></iframe>"#
    );
    html! {
        <div>
            <CopyField what={Copyable::Link} value={link.clone()} at_once=true />
            if !is_lesson {
                <CopyField what={Copyable::EmbedCode} value={embed} />
            }
            <p class="muted">{list::paragraph(about).into_text()}</p>
        </div>
    }
}
