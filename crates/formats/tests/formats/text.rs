//! Text as it really comes: fenced, in a code page, or in a format that we do not read.

use dpop_formats::{file_text, read_text};

const LP: &str = "variable(x). value(x,0..2).";
const YAML: &str = "objective: min\ndomains: {d: {values: [0 .. 2]}}\nvariables: {x: {domain: d}}\nhosting_costs: {x: {computations: {x: 0}}}";
const XML: &str = r#"<instance><domains><domain name="d">0..2</domain></domains><variables><variable name="x" domain="d"/></variables></instance>"#;

#[test]
fn a_fence_is_no_part_of_any_format() {
    let wrappings = [
        ("```\n@\n```", 0),
        ("\n~~~ prolog\n@\n~~~\n\n", 0),
        ("```yaml\n@", 0),
        ("@\n```\n", 0),
        ("Here’s the file:\n```sh\nls\n```\n````text\n@\n````\nEnjoy!", 1),
    ];
    for text in [LP, YAML, XML] {
        for (wrapping, warnings) in wrappings {
            let loaded = read_text("pasted", &wrapping.replace('@', text)).unwrap();
            assert_eq!(
                (loaded.instance.variables[0].domain.size(), loaded.warnings.len()),
                (3, warnings)
            );
        }
    }
    assert!(
        read_text("pasted", "```\nvariable(x)\nvalue(x,1).\n```")
            .unwrap_err()
            .contains("pasted:2:")
    );
    for text in [
        format!("%*\n```\nan example\n```\n*% {LP}"),
        format!("description: |\n  ```\n  a\n  ```\n{YAML}"),
    ] {
        assert!(read_text("documented", &text).unwrap().warnings.is_empty());
    }
}

#[test]
fn utf8_and_marked_utf16_are_read() {
    let text = "% Küche, два, \u{fffd}\r\nvariable(x).\r";
    let marked = format!("\u{feff}{text}");
    let little: Vec<_> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let big: Vec<_> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [text.as_bytes(), marked.as_bytes(), &little, &big] {
        assert_eq!(file_text("f", bytes).unwrap(), "% Küche, два, \u{fffd}\nvariable(x).\n");
    }
}

#[test]
fn any_other_encoding_is_refused_with_the_line_and_the_remedy() {
    let cases: [(&str, &[u8], usize); 6] = [
        ("Windows-1251", b"variable(x).\r\nvalue(x,\"\xe4\xe2\xe0\").", 2),
        ("Windows-1253", b"<instance>\r\r<!-- \xe4\xfd\xef -->", 3),
        ("Windows-1252", b"name: \x84gro\xdf\x93", 1),
        ("one stray byte", b"\xef\xbb\xbfK\xc3\xbcche\n% caf\xe9", 2),
        ("UTF-16 without its mark", b"a\0.\0", 1),
        ("UTF-16 that is cut off", b"\xff\xfea\0\n\0b", 2),
    ];
    for (encoding, bytes, line) in cases {
        assert_eq!(
            file_text("f", bytes).unwrap_err().message,
            format!("f is not UTF-8 text in line {line}: save the file as UTF-8"),
            "{encoding}"
        );
    }
}

#[test]
fn other_formats_are_named() {
    let cases = [
        ("pair 2 2 1 50\n2 2\n2 0 1 4 2\n0 1 1\n1 0 3", "a WCSP file"),
        ("c 2 2 1 50\n2 2\n2 0 1 4 0", "a WCSP file"),
        (
            r#"{"problem": {"name": "p", "mustbe": "<5"},
"variables": {"x": 2},
"functions": {}}"#,
            "a CFN file",
        ),
        (
            "# soft\n{ problem { name p mustbe <5 }\nvariables { x 2 }\nfunctions { } }",
            "a CFN file",
        ),
        ("MARKOV\n2\n2 2\n1\n2 0 1", "a UAI file"),
        ("c A graph (small).\np edge 2 1\ne 1 2", "a DIMACS file"),
        ("p wcnf 2 2 10\n10 1 2 0\n3 -1 0", "a DIMACS file"),
        ("c new\nh 1 2 0\n3 -1 0", "a DIMACS file"),
        (
            r#"<instance format="XCSP3" type="CSP"><variables><var id="x">0 1</var></variables></instance>"#,
            "an XCSP3 file",
        ),
        (
            r#"<instance xmlns:xi="http://www.w3.org/2001/XInclude"><xi:include href="a.xml"/></instance>"#,
            "a file with XInclude",
        ),
        ("<graphml><graph/></graphml>", "an XML file of another kind"),
        ("% Colours.\nint: n = 3;\nvar 1..n: x;\nsolve satisfy;", "a MiniZinc file"),
        ("n = 3;\ncost = [1, 2];", "a MiniZinc file"),
        (r#"{"name": "p", "nodes": [1, 2]}"#, "a JSON file of another kind"),
        ("[\n {\"a\": 1}\n]", "a JSON file of another kind"),
        ("name: build\non: push\njobs: {}", "a YAML file of another kind"),
        ("events:\n  - id: w\n    delay: 30", "a YAML file of another kind"),
        ("AGENT 1\nVARIABLE 0 1 3", "a problem file of ADOPT"),
    ];
    for (text, name) in cases {
        let error = read_text("file", text).unwrap_err();
        assert!(error.contains(&format!("this looks like {name}")), "{name}: {error}");
        assert!(
            error.contains("not a format that we read") && error.contains("XCSP 2.1"),
            "{error}"
        );
    }
    assert!(read_text("file", "a,b\n1,2").unwrap_err().contains("we read `.lp` instances"));
}

#[test]
fn a_slip_in_a_format_that_we_read_is_not_another_format() {
    for text in [LP, YAML, XML, "constraint (f).\nvalue(x,(a;b)).\nvariable(x)."] {
        for end in text.len() / 2..text.len() {
            let error = read_text("file", &text[..end]).err().unwrap_or_default();
            assert!(!error.contains("looks like"), "{}: {error}", &text[..end]);
        }
    }
}
