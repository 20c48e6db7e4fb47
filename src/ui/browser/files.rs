//! Downloads, and pictures as PNG.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlAnchorElement, HtmlCanvasElement,
    HtmlImageElement, Url,
};
use wsp_draw::svg::Picture;

/// More than this would exhaust the page's memory.
pub(crate) const LARGEST_DOWNLOAD: usize = 400_000_000;
/// Some browsers refuse a canvas with more pixels.
const LARGEST_CANVAS: f32 = 16_000_000.0;

pub(crate) fn address_of(text: &str, media_type: &str) -> Option<String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options)
        .ok()?;
    Url::create_object_url_with_blob(&blob).ok()
}

fn download_from(name: &str, address: String) -> Option<()> {
    let link: HtmlAnchorElement = document().create_element("a").ok()?.unchecked_into();
    link.set_href(&address);
    link.set_download(name);
    link.click();
    Timeout::new(60_000, move || {
        let _ = Url::revoke_object_url(&address);
    })
    .forget();
    Some(())
}

pub(crate) fn download(name: &str, text: &str) -> Option<()> {
    download_from(name, address_of(text, "application/octet-stream")?)
}

pub(crate) fn download_bytes(name: &str, bytes: &[u8]) -> Option<()> {
    let parts = js_sys::Array::of1(&js_sys::Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence(&parts).ok()?;
    download_from(name, Url::create_object_url_with_blob(&blob).ok()?)
}

/// At twice the size, so that it stays sharp on a slide.
pub(crate) async fn download_png(name: String, picture: Picture) -> Option<()> {
    let scale = (LARGEST_CANVAS / (picture.width * picture.height))
        .sqrt()
        .min(2.0);
    let width = (picture.width * scale) as u32;
    let height = (picture.height * scale) as u32;
    let image = HtmlImageElement::new().ok()?;
    let address = address_of(&picture.into_file(), "image/svg+xml")?;
    image.set_src(&address);
    JsFuture::from(image.decode()).await.ok()?;
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width(width);
    canvas.set_height(height);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let (width, height) = (width.into(), height.into());
    context
        .draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)
        .ok()?;
    let _ = Url::revoke_object_url(&address);
    let save = Closure::once_into_js(move |blob: JsValue| {
        Url::create_object_url_with_blob(blob.unchecked_ref())
            .ok()
            .and_then(|address| download_from(&name, address));
    });
    canvas.to_blob(save.unchecked_ref()).ok()
}
