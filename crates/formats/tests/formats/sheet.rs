//! Pasted cells land where their author meant them, or the paste is refused with its place.

use dpop_formats::{Sheet, read_text};
use dpop_model::ConstraintId;

const INSTANCE: &str = r#"variable(x;y;c;n). value((x;y),0..1). value(c,(red;blue;"Sea green")). value(n,1..13).
    constraint(xy;cx;c1;xyc;xn). scope(xy,(x;y)). scope(cx,(c;x)). scope(c1,c). scope(xyc,(x;y;c)).
    scope(xn,(x;n))."#;
const XY: usize = 0;
const CX: usize = 1;
const UNARY: usize = 2;
const TERNARY: usize = 3;
const TALL: usize = 4;

/// The first cells after pasting into a table that forbids everything, which shows as `-`.
fn pasted(constraint: usize, at: (usize, usize), text: &str) -> Result<String, String> {
    let mut instance = read_text("test.lp", INSTANCE).unwrap().instance;
    let id = ConstraintId(constraint);
    let changes = Sheet::new(&instance, id).read(text, at)?;
    instance.set_utilities(id, changes).unwrap();
    let sheet = Sheet::new(&instance, id);
    let cells = instance.cells(id).unwrap();
    let (rows, columns) = sheet.size();
    let cell = |at: usize| match cells.get(&sheet.combination((at / columns, at % columns))) {
        Some(&utility) => instance.format_utility(utility),
        None => "-".to_owned(),
    };
    Ok((0..(rows * columns).min(6)).map(cell).collect::<Vec<_>>().join(" "))
}

#[test]
fn one_table_reads_the_same_however_it_is_written() {
    for text in [
        "5\t8.5\n20\t\n",
        "\u{feff}5\t8,5\r\n20\tx\r\n\r\n",
        "5;8,5\r20;",
        "5, 8.5\n20, -inf",
        "5  8,5\n20 x",
        "\"5\",\"8,5\"\n\"20\",\"\"",
        "0\t1\n5\t8.5\n20\t",
        "\t0\t1\n0\t5\t8.5\n1\t20\t",
        "x\\y\t1\t0\n1\t\t20\n0\t8.5\t5",
        "x\ty = 0\ty = 1\n0\t5\t8.5\n1\t20\t✕",
        "0\t5\t8.5\n1\t20\t",
        "My utilities\n\n;y=0;y=1\nx=0;5;8,50\nx=1;20;",
        "x\ty\tutility\n0\t0\t5\n0\t1\t8.5\n1\t0\t20",
        "U,Y,X\n5,0,0\n8.5,1,0\n\n20,0,1",
        "first;second;number\n0;0;5\n0;1;8,5\n1;0;20",
        "0\t0\t5\n0\t1\t8.5\n1\t0\t20\n1\t1\t",
        "\tx = 0\tx = 1\ny = 0\t5\t20\ny = 1\t8.5\t",
    ] {
        assert_eq!(pasted(XY, (1, 1), text).as_deref(), Ok("5 8.5 20 -"), "{text:?}");
    }
}

#[test]
fn parts_other_shapes_and_grouped_digits() {
    let cases = [
        (XY, (1, 0), "7\t9", "- - 7 9"),
        (XY, (0, 1), "1,5\n2", "- 1.5 - 2"),
        (XY, (0, 0), "1.234,5\t1.000\n−2\t1 000", "1234.5 1000 -2 1000"),
        (XY, (0, 0), "1,234.5\t1,000\n1e2\t1,000,000", "1234.5 1000 100 1000000"),
        (XY, (0, 0), "1,234;0,125", "1.234 0.125 - -"),
        (CX, (0, 0), "Sea green\t1\t2\nRed\t3\t4", "3 4 - - 1 2"),
        (CX, (0, 0), "\tred\tblue\tSea green\n0\t1\t3\t5\n1\t2\t4\t6", "1 2 3 4 5 6"),
        (UNARY, (0, 0), "1\t2\t3", "1 2 3"),
        (UNARY, (0, 2), "1\n\n3", "1 - 3"),
        (UNARY, (0, 0), "cost\n1\n2\n3", "1 2 3"),
        (UNARY, (0, 0), "c\tblue\tred\tSea green\ncost\t2\t1\t3", "1 2 3"),
        (UNARY, (0, 0), "blue\t2\nred\t1", "1 2 -"),
        (TERNARY, (0, 0), "x\ty\tred\tblue\tSea green\n0\t1\t4\t5\t6", "- - - 4 5 6"),
        (TALL, (1, 0), "1,5\n2,5", "- 1.5 2.5 - - -"),
    ];
    for (constraint, at, text, expected) in cases {
        assert_eq!(pasted(constraint, at, text).as_deref(), Ok(expected), "{text:?}");
    }
}

#[test]
fn what_is_doubtful_is_refused_with_its_place() {
    let cases = [
        ((0, 0), "5\t8\n20\tlots", "pasted line 2, column 2: “lots” is not a number"),
        ((0, 0), "5\tlots\n20\t3", "pasted line 1, column 2: “lots” is not a number"),
        ((0, 0), "5,8\n20,3", "could be decimal commas"),
        ((0, 0), "1,234\t2", "“1,234” could be 1234 or 1.234"),
        ((0, 0), "1\t2\n3", "line 2, column 2: this line is shorter"),
        ((0, 0), "\t0\t1\n0\t5\t8\n2\t20\t3", "line 3, column 1: “2” is not a value of x"),
        ((0, 0), "7\t7\t7\t7\n7\t7\t7\t7", "is 2 by 4, which does not fit"),
        ((0, 0), "7\t7\n7\t7\n7\t7", "is 3 by 2, which does not fit"),
        ((0, 0), "inf\t1", "“inf” is not a number"),
        ((0, 0), "1.2.3\t1", "“1.2.3” is not a number"),
    ];
    for (at, text, expected) in cases {
        let error = pasted(XY, at, text).unwrap_err();
        assert!(error.contains(expected), "{text:?}: {error}");
    }
}

#[test]
fn no_mixture_of_cells_panics() {
    let parts = [
        "", "0", "1", "x", "red", "y = 1", "1,5", "\t", "\t", "\n", "\n", ";", ",", " ", "\"", "会",
    ];
    let mut next = crate::seeded::numbers(1);
    let instance = read_text("test.lp", INSTANCE).unwrap().instance;
    let mut accepted = 0;
    for _ in 0..20_000 {
        let text: String = (0..next(14)).map(|_| parts[next(parts.len())]).collect();
        let sheet = Sheet::new(&instance, ConstraintId(next(5)));
        let at = (next(sheet.size().0), next(sheet.size().1));
        accepted += usize::from(sheet.read(&text, at).is_ok());
    }
    assert!(accepted > 1000, "{accepted}");
}
