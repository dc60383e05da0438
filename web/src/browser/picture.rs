//! The canvas as a picture that stands by itself: all of the drawing, with its styles written in.

use dpop_formats::escape_markup;
use dpop_layout::text_width;
use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    CanvasRenderingContext2d, Element, HtmlCanvasElement, HtmlImageElement, SvgGraphicsElement,
};

use super::download::{self, Outcome};
use super::{document, window};

const MARGIN: i32 = 12;
const LINE_SIZE: i32 = 19;
/// A PNG has twice the drawing's pixels, but no side longer than this.
const MAX_SIDE: f64 = 6000.0;
/// Safari on an iPhone draws nothing on a canvas of more pixels than this.
const MAX_PIXELS: f64 = 16_777_216.0;
const SHAPE: [&str; 7] = ["d", "r", "rx", "x", "y", "width", "height"];

/// Saves the picture under `name`. `None` if there is no graph on the screen.
pub(crate) async fn save(name: &str, as_png: bool) -> Option<Outcome> {
    let drawing = document().query_selector(".viewport > g").ok()??;
    Some(save_drawing(&drawing, name, as_png).await.unwrap_or(Outcome::Failed))
}

async fn save_drawing(drawing: &Element, name: &str, as_png: bool) -> Result<Outcome, JsValue> {
    let area = drawing.unchecked_ref::<SvgGraphicsElement>().get_b_box()?;
    // A graph without captions has one line above it, which says what happens.
    let words = |selector: &str| {
        document().query_selector(selector).ok()??.text_content().filter(|text| !text.is_empty())
    };
    let line =
        [".spotlight", ".standing"].into_iter().filter_map(words).collect::<Vec<_>>().join(" · ");
    let above = if line.is_empty() { 0 } else { 2 * LINE_SIZE };
    let width =
        (area.width() as i32).max((text_width(&line) * f64::from(LINE_SIZE)) as i32) + 2 * MARGIN;
    let middle = (area.x() + area.width() / 2.0) as i32;
    let height = area.height() as i32 + above + 2 * MARGIN;
    let x = middle - width / 2;
    let y = area.y() as i32 - above - MARGIN;
    let page = styles(&document().body().ok_or("no body")?.into());
    let paper = page("background-color");
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x} {y} {width} {height}\" width=\"{width}\" height=\"{height}\">\n\
         <rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{paper}\"/>\n"
    );
    if !line.is_empty() {
        let [ink, font, line] =
            [page("color"), page("font-family"), line].map(|text| escape_markup(&text));
        svg += &format!(
            "<text x=\"{middle}\" y=\"{}\" fill=\"{ink}\" font-family=\"{font}\" font-size=\"{LINE_SIZE}\" text-anchor=\"middle\">{line}</text>\n",
            y + MARGIN + LINE_SIZE
        );
    }
    write_children(drawing, &mut svg);
    svg += "</svg>\n";
    if !as_png {
        return Ok(download::text(name, &svg));
    }
    let image = HtmlImageElement::new()?;
    image.set_src(&format!("data:image/svg+xml,{}", js_sys::encode_uri_component(&svg)));
    JsFuture::from(image.decode()).await?;
    let [width, height] = png_size(f64::from(width), f64::from(height));
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("no canvas")?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)?;
    let blob = JsFuture::from(Promise::new(&mut |done, failed| {
        drop(canvas.to_blob(&done).or_else(|error| failed.call1(&JsValue::NULL, &error).map(drop)))
    }))
    .await?;
    Ok(download::blob(name, &blob.dyn_into()?))
}

/// In whole pixels, for a drawing of this size.
fn png_size(width: f64, height: f64) -> [f64; 2] {
    let by_area = ((MAX_PIXELS - 1.0) / (width * height)).sqrt();
    let scale = (MAX_SIDE / width.max(height)).min(by_area).min(2.0);
    [width, height].map(|side| (side * scale).floor().max(1.0))
}

/// Reads an element's computed styles.
fn styles(element: &Element) -> impl Fn(&str) -> String + use<> {
    let all = window().get_computed_style(element).ok().flatten();
    move |name| all.as_ref().and_then(|all| all.get_property_value(name).ok()).unwrap_or_default()
}

/// Uses only what slide programs understand: plain attributes, and no CSS.
fn write_children(parent: &Element, svg: &mut String) {
    for element in
        std::iter::successors(parent.first_element_child(), Element::next_element_sibling)
    {
        let tag = element.tag_name();
        let style = styles(&element);
        if tag == "title"
            || style("opacity") == "0"
            || style("display") == "none"
            || element.matches(".reach").unwrap_or(false)
        {
            continue;
        }
        let inline = element.get_attribute("style").unwrap_or_default();
        let shift =
            inline.strip_prefix("transform: ").map(|shift| ("transform", shift.replace("px", "")));
        let mut attributes = Vec::from_iter(shift);
        attributes
            .extend(SHAPE.iter().filter_map(|&name| Some((name, element.get_attribute(name)?))));
        let looks: &[&str] = match tag.as_str() {
            "g" => &[],
            "text" => &["fill", "font-family", "font-size", "font-weight", "text-anchor"],
            _ => &["fill", "opacity", "stroke", "stroke-width", "stroke-dasharray"],
        };
        attributes.extend(looks.iter().map(|&name| (name, style(name).replace("px", ""))));
        attributes.extend((tag == "text").then(|| ("dy", "0.35em".to_owned())));
        let attributes: String = attributes
            .iter()
            .map(|(name, value)| format!(" {name}=\"{}\"", escape_markup(value)))
            .collect();
        *svg += &format!("<{tag}{attributes}>");
        match tag.as_str() {
            "text" => *svg += &escape_markup(&element.text_content().unwrap_or_default()),
            _ => write_children(&element, svg),
        }
        *svg += &format!("</{tag}>\n");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_png_has_twice_the_pixels_as_far_as_an_iphone_can_draw_them() {
        assert_eq!(png_size(500.0, 300.0), [1000.0, 600.0]);
        assert_eq!(png_size(2048.0, 2048.0), [4095.0, 4095.0]);
        assert_eq!(png_size(9000.0, 6000.0), [5016.0, 3344.0]);
        assert_eq!(png_size(1_200_000.0, 100.0), [6000.0, 1.0]);
    }
}
