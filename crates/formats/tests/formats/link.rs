//! Links come back whole, or say what is wrong with them.

use base64::Engine;
use dpop_formats::{Layout, Link, LinkError, Mode};
use dpop_model::Heuristic;

fn link() -> Link {
    let mut link = Link::new(include_str!("../../../../tests/instances/awkward.lp").to_owned());
    link.mode = Mode::Draw;
    link.step = Some("util \"Room A\"".to_owned());
    link.options.heuristic = Heuristic::MinDegree;
    link.options.seed = Some(u64::MAX);
    link.agent = Some("Room A".to_owned());
    link.layout = Layout::Tree;
    link
}

#[test]
fn a_link_survives_the_ways_people_pass_it_on() {
    let fragment = link().encode().unwrap();
    let wrapped = format!("{}\n{}", &fragment[..70], &fragment[70..]);
    for address in [
        &fragment,
        &format!("https://example.org/a.b/?c{fragment}"),
        &format!("{fragment})."),
        &wrapped,
    ] {
        assert_eq!(Link::decode(address), Ok(link()));
    }
}

#[test]
fn a_faulty_link_says_which_fault_it_has() {
    let fragment = link().encode().unwrap();
    for end in "#v1".len()..fragment.len() {
        assert_eq!(Link::decode(&fragment[..end]), Err(LinkError::CutOff), "{end}");
    }
    let changed = format!("{}AAAA{}", &fragment[..200], &fragment[204..]);
    assert_eq!(Link::decode(&changed), Err(LinkError::Damaged));
    assert_eq!(Link::decode("#v1.no*base64"), Err(LinkError::Damaged));
    assert_eq!(Link::decode(&fragment.replace("#v1.", "#v2.")), Err(LinkError::Newer(2)));
    assert_eq!(Link::decode("https://example.org/#values"), Err(LinkError::NotALink));
}

#[test]
fn a_link_cannot_inflate_past_the_limit() {
    let spaces = " ".repeat(17 << 20);
    let compressed = miniz_oxide::deflate::compress_to_vec_zlib(spaces.as_bytes(), 1);
    let payload = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(compressed);
    assert_eq!(Link::decode(&format!("#v1.{payload}")), Err(LinkError::TooLarge));
    assert_eq!(Link::new(spaces).encode(), Err(LinkError::TooLarge));
}
