//! Files and text on their way from the user to the reader: picked, dropped or pasted.

use wasm_bindgen_futures::JsFuture;
use web_sys::{DataTransfer, File, FileList, HtmlElement, HtmlInputElement};
use wsp_formats::is_column_of_names;
use wsp_import::Source;
use wsp_model::policy::limits;
use wsp_text::say;
use yew::prelude::*;

use super::shared::dispatch;
use super::widgets::Button;
use crate::state::{Action, Dialog, ImportAction, Notice, PASTE, Screen, State};

/// Acts on a drop or a paste. Text is left to the field that has the focus unless `take_text`.
pub(crate) fn import(event: &Event, data: Option<DataTransfer>, take_text: bool, state: &State) {
    let Some(data) = data.filter(|_| !state.page.appearance.embedded) else {
        return;
    };
    // Copied cells come as text and as a picture of themselves, so the text goes first.
    let text = data.get_data("text/plain").unwrap_or_default();
    match data.files().filter(|files| files.length() > 0) {
        _ if take_text && !text.trim().is_empty() => {
            let is_names = state.page.screen == Screen::Policy
                && state.importing.is_none()
                && is_column_of_names(&text);
            dispatch(if is_names {
                Dialog::Names(text).into()
            } else {
                read_text(text)
            });
        }
        Some(files) if take_text || event.type_() == "drop" => read_files(&files),
        _ => return,
    }
    event.prevent_default();
}

pub(crate) fn read_text(text: String) -> Action {
    let source = Source {
        name: PASTE.into(),
        bytes: text.into_bytes(),
        ..Source::default()
    };
    ImportAction::Read(vec![source]).into()
}

fn read_files(list: &FileList) {
    let files: Vec<File> = (0..list.length())
        .filter_map(|index| list.get(index))
        .collect();
    wasm_bindgen_futures::spawn_local(async move {
        let mut sources = Vec::new();
        let mut size = 0.0;
        for file in files {
            size += file.size();
            let name = file.name();
            let refuse = |refusal| dispatch(Action::Notify(Notice::Refused(refusal)));
            if size > limits::BYTES.most as f64 {
                let cause = limits::BYTES.refusal();
                return refuse(say!(import_not_opened, file = name, cause));
            }
            let Ok(buffer) = JsFuture::from(file.array_buffer()).await else {
                return refuse(say!(import_browser_failed, file = name));
            };
            let bytes = js_sys::Uint8Array::new(&buffer).to_vec();
            sources.push(Source {
                name,
                bytes,
                ..Source::default()
            });
        }
        if !sources.is_empty() {
            dispatch(ImportAction::Read(sources));
        }
    });
}

/// A button that lets the user pick files.
pub(crate) fn file_button(
    label: impl Into<AttrValue>,
    class: &'static str,
    title: impl Into<AttrValue>,
) -> Html {
    let (label, title): (AttrValue, AttrValue) = (label.into(), title.into());
    html! { <FileButton {label} {class} {title} /> }
}

#[derive(Properties, PartialEq)]
struct Props {
    label: AttrValue,
    class: &'static str,
    title: AttrValue,
}

#[function_component]
fn FileButton(props: &Props) -> Html {
    let input = use_node_ref();
    let hidden = input.clone();
    let onpress = move |()| {
        if let Some(input) = hidden.cast::<HtmlElement>() {
            input.click();
        }
    };
    let onchange = |event: Event| {
        let input = event.target_unchecked_into::<HtmlInputElement>();
        if let Some(files) = input.files() {
            read_files(&files);
        }
        // Otherwise picking the same file again would not count as a change.
        input.set_value("");
    };
    html! {
        <>
            <Button class={props.class} title={props.title.clone()} {onpress}>{props.label.clone()}</Button>
            <input ref={input} type="file" multiple=true hidden=true {onchange} />
        </>
    }
}
