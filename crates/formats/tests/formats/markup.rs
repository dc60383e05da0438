//! What finished markup gets beyond maud's escaping.

use dpop_formats::{Link, markup_text, xml_document};
use maud::html;

#[test]
fn any_text_is_well_formed_in_content_and_in_an_attribute() {
    let controls: String = ('\0'..' ').chain(['\u{fffe}', '\u{ffff}']).collect();
    let text = format!("</a><b c=\"'&amp;]]>{controls}");
    let element = html! { a title=(text) { (text) } };
    for xml in [markup_text(element.clone()), xml_document(element)] {
        let document = roxmltree::Document::parse(&xml).unwrap();
        let root = document.root_element();
        for read in [root.text().unwrap(), root.attribute("title").unwrap()] {
            assert!(read.starts_with("</a><b c=\"'&amp;]]>\u{fffd}"), "{read}");
            // Of the controls, XML holds only the tab and the two ends of a line.
            assert_eq!(read.matches('\u{fffd}').count(), controls.chars().count() - 3);
        }
    }
    assert_eq!(markup_text(html! { "<'\"&\u{1}\t>" }), "&lt;'&quot;&amp;\u{fffd}\t&gt;");
}

#[test]
fn an_xml_file_has_a_line_for_each_element() {
    let root = html! { a { b { c name="x>" {} d { "1 < 2" } } e {} } };
    let expected = r#"<?xml version="1.0" encoding="UTF-8"?>
<a>
  <b>
    <c name="x&gt;"/>
    <d>1 &lt; 2</d>
  </b>
  <e/>
</a>
"#;
    assert_eq!(xml_document(root), expected);
}

#[test]
fn an_address_cannot_leave_its_attribute_in_the_embedding_snippet() {
    assert_eq!(
        Link::embedding("https://example.org/\"&/#v1.abc"),
        r#"<iframe src="https://example.org/&quot;&amp;/?embed#v1.abc" title="DPOP Explorer" allow="clipboard-write" width="100%" height="760" style="border: 1px solid #ccc"></iframe>"#
    );
}
