//! The box into which a table or a policy is pasted.

use web_sys::HtmlTextAreaElement;
use wsp_text::say;
use yew::prelude::*;

use crate::ui::opening::read_text;
use crate::ui::shared::dispatch;
use crate::ui::widgets::Button;

#[function_component]
pub(crate) fn PasteForm() -> Html {
    let area = use_node_ref();
    let pasted = area.clone();
    let read = move |()| {
        if let Some(area) = pasted.cast::<HtmlTextAreaElement>() {
            dispatch(read_text(area.value()));
        }
    };
    html! {
        <div>
            <p class="muted">{say!(import_paste_hint)}</p>
            <textarea
                ref={area}
                rows="9"
                aria-label={say!(import_paste_label)}
                placeholder={say!(import_paste_example)}
            />
            <div class="row actions">
                <Button class="primary" onpress={read}>{say!(import_paste_read)}</Button>
            </div>
        </div>
    }
}
