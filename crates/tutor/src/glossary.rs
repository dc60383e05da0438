//! The terms that a newcomer may not know, and where they occur in a text.

/// Each term's spellings, and its meaning. A longer spelling comes before one that it starts with.
/// Each algorithm's descriptor has more.
const GLOSSARY: &[(&[&str], &str)] = &[
    (
        &["loss"],
        "In branch and bound, how far constraints fall short of the best that they could give. It is never negative, so part of a sum is already a bound.",
    ),
    (
        &["decision diagram"],
        "A graph with a level for each variable, in which each path is an allowed combination. Paths that end alike share nodes.",
    ),
    (
        &["simulated runtime"],
        "The longest chain of computations in which each waits for the one before: the time with a computer for each agent.",
    ),
    (
        &["pseudo-tree"],
        "A tree of the agents in which any two neighbours lie on one branch. Different branches \
         share no constraint, so they can work at the same time.",
    ),
    (
        &["pseudo-parents", "pseudo-parent"],
        "A neighbour that is higher up the same branch, but is not the parent. A back edge leads \
         to it.",
    ),
    (
        &["back edges", "back edge"],
        "An edge to a neighbour that is higher up, but not the parent. Unless the agents form a line, no message \
         travels along it, but its upper variable becomes a column of every table on the way up.",
    ),
    (
        &["tree edges", "tree edge"],
        "An edge between a parent and a child. Unless the agents form a line, all messages use these.",
    ),
    (
        &["separators", "separator"],
        "The variables above an agent that share a constraint with it or with an agent below it. \
         They are the columns of its table.",
    ),
    (
        &["induced width"],
        "The number of variables in the largest separator. With d values each, a table can have d \
         to this power rows.",
    ),
    (
        &["UTIL"],
        "A message from a child to its parent: for each combination of the child's separator, the \
         best total that the child and everyone below it can reach.",
    ),
    (
        &["VALUE"],
        "A message with chosen values. In DPOP it goes from a parent to a child, with the values \
         of the child's separator.",
    ),
    (
        &["token"],
        "The one message of the depth-first search. It lists the agents that have been visited, \
         and only its holder acts.",
    ),
    (
        &["depth-first search"],
        "Go on to an unvisited neighbour for as long as there is one, and only then go back.",
    ),
    (&["root"], "The top agent of a pseudo-tree. It gets the last table, and chooses first."),
    (&["leaf"], "An agent without children. It can compute its table without waiting."),
    (&["neighbours", "neighbour"], "Two agents are neighbours if they share a constraint."),
    (
        &["joins", "join"],
        "To add tables up: for each combination of all their variables, sum their numbers.",
    ),
    (
        &["projects out"],
        "To remove variables from a table, by keeping only the best sum over their values.",
    ),
    (
        &["hard constraints", "hard constraint"],
        "A constraint that forbids some combinations. ASP-DPOP stores and sends no row for those.",
    ),
    (
        &["clash"],
        "A constraint that forbids its agents' values, or gives two of them the worst that it has.",
    ),
    (&["pruned"], "Left out of a table, because a hard constraint forbids the combination."),
    (
        &["specification module"],
        "An agent's part of the problem, written in ASP: its variables, its constraints, and the \
         neighbours' variables in them.",
    ),
    (
        &["answer set"],
        "A set of facts that follows from an ASP program and breaks none of its rules.",
    ),
    (
        &["facts"],
        "ASP statements that simply hold. A table is one fact for each row, number first.",
    ),
];

/// The algorithms' own terms, and then the common ones.
fn glossary() -> impl Iterator<Item = (&'static [&'static str], &'static str)> {
    let own = dpop_solver::descriptors().flat_map(|descriptor| descriptor.terms);
    own.map(|term| (term.spellings, term.meaning)).chain(GLOSSARY.iter().copied())
}

/// Cuts `text` into pieces. The first occurrence of each term is a piece, and has its meaning.
pub fn find_terms(text: &str) -> Vec<(&str, Option<&'static str>)> {
    let mut pieces = Vec::new();
    let mut explained = Vec::new();
    // The text before this is in `pieces`.
    let mut done = 0;
    for (start, _) in text.char_indices() {
        if start < done || text[..start].ends_with(is_in_word) {
            continue;
        }
        if let Some((length, meaning)) = leading_term(&text[start..], &explained) {
            let end = start + length;
            pieces.push((&text[done..start], None));
            pieces.push((&text[start..end], Some(meaning)));
            explained.push(meaning);
            done = end;
        }
    }
    pieces.push((&text[done..], None));
    pieces.retain(|(piece, _)| !piece.is_empty());
    pieces
}

/// The length and the meaning of the term that `text` starts with, unless that is `explained`.
fn leading_term(text: &str, explained: &[&str]) -> Option<(usize, &'static str)> {
    for (spellings, meaning) in glossary() {
        if let Some(spelling) = spellings.iter().find(|spelling| starts_with_word(text, spelling))
            && !explained.contains(&meaning)
        {
            return Some((spelling.len(), meaning));
        }
    }
    None
}

fn starts_with_word(text: &str, spelling: &str) -> bool {
    let Some((word, rest)) = text.split_at_checked(spelling.len()) else { return false };
    // A term may open a sentence, but UTIL and VALUE count only in capitals.
    let is_same = if spelling.starts_with(char::is_lowercase) {
        word.eq_ignore_ascii_case(spelling)
    } else {
        word == spelling
    };
    is_same && !rest.starts_with(is_in_word)
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '-'
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_terms_are_found_once_and_nothing_is_lost() {
        let text =
            "Hard constraints: 会议's separator, root_1, a value, VALUE, pseudo-parents, separator";
        let pieces = find_terms(text);
        assert_eq!(pieces.iter().map(|piece| piece.0).collect::<String>(), text);
        let terms: Vec<_> =
            pieces.iter().filter_map(|&(term, what)| what.and(Some(term))).collect();
        assert_eq!(terms, ["Hard constraints", "separator", "VALUE", "pseudo-parents"]);
    }
}
