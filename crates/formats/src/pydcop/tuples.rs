//! An `extensional` constraint: each cost, with the tuples that have it.

use dpop_asp::Diagnostic;
use dpop_model::{Decimal, Domain, VarId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::python::Meaning;
use super::yaml::Node;
use super::{Entry, Reader, scalar};
use crate::formula::{Definition, Expander, Item, cost};

/// The positions of a tuple's values, and its cost. `None` forbids.
type Tuples = IndexMap<Vec<usize>, Option<Decimal>, FxBuildHasher>;

impl<'a> Reader<'a> {
    pub(super) fn extensional(
        &mut self,
        name: &str,
        entry: Entry<'a>,
        expander: &mut Expander,
    ) -> Result<(Vec<VarId>, Definition), Diagnostic> {
        let source = self.source;
        let listed = self.required(entry, "variables")?;
        let mut columns = Vec::new();
        let mut scope = Vec::new();
        for node in listed.items() {
            let text = node.text().unwrap_or_default();
            let Some(meaning) = self.meaning(text) else {
                return Err(source.error(node, format!("the variable `{text}` is not defined")));
            };
            if let Meaning::Variable(id) = meaning {
                scope.push(id);
            }
            columns.push(meaning);
        }
        if scope.is_empty() {
            return Err(source.error(listed, format!("`{name}` has no variable to decide")));
        }
        let values = self.required(entry, "values").map_err(|error| {
            error.help(
                "an `extensional` constraint lists tuples; a `function` needs `type: intention`",
            )
        })?;
        if !values.is_map() {
            return Err(source
                .error(values, "`values` must map each cost to its tuples, as in `5: R G | G R`"));
        }
        let tuples = self.tuples(name, values, &columns)?;
        let domains = self.instance.domains(&scope);
        let mut default = None;
        if let Some(node) = entry.body.get("default") {
            default = self.cost(node)?;
        } else if tuples.len() < Domain::count_combinations(&domains) {
            let doubt = format!(
                "`{name}` has no `default`, so the combinations that it leaves out are forbidden"
            );
            self.warn(entry.key, doubt);
        }
        // If all other combinations are forbidden, only the listed ones need room.
        let Some(default) = default else {
            let allowed =
                tuples.into_iter().filter_map(|(positions, cost)| Some((positions, cost?)));
            return Ok((scope, Definition::Listed(allowed.collect())));
        };
        let cells = expander
            .admit(&domains, 1)
            .map_err(|limit| source.error(entry.key, format!("the default of `{name}` {limit}")))?;
        let mut table = vec![Some(default); cells];
        for (positions, cost) in tuples {
            let mut index = 0;
            for (domain, position) in domains.iter().zip(positions) {
                index = index * domain.size() + position;
            }
            table[index] = cost;
        }
        Ok((scope, Definition::Table(table)))
    }

    /// A column is a variable, or else the value of an external one.
    fn tuples(
        &mut self,
        name: &str,
        values: &Node,
        columns: &[Meaning],
    ) -> Result<Tuples, Diagnostic> {
        let source = self.source;
        let mut tuples = Tuples::default();
        let mut repeated = None;
        let mut costs = FxHashSet::default();
        for (key, lines) in values.entries() {
            let cost = self.cost(key)?;
            if !costs.insert(cost) {
                let doubt = format!(
                    "`{name}` has the cost {} twice, and both lines count; pyDCOP keeps only the last",
                    key.text().unwrap_or_default()
                );
                self.warn_once(
                    key,
                    doubt,
                    "put the tuples of one cost on one line, with `|` between them",
                );
            }
            for node in lines.items() {
                let text = node
                    .text()
                    .ok_or_else(|| source.error(node, "tuples are written as in `R G | G R`"))?;
                let spelt =
                    split(text).ok_or_else(|| source.error(node, "a quote is never closed"))?;
                for words in spelt {
                    let positions = self.positions(name, words, columns);
                    let positions = positions.map_err(|cause| source.error(node, cause))?;
                    if let Some(positions) = positions
                        && tuples.insert(positions, cost).is_some_and(|earlier| earlier != cost)
                    {
                        repeated.get_or_insert(node);
                    }
                }
            }
        }
        if let Some(node) = repeated {
            self.warn(node, format!("`{name}` lists a tuple twice; the later cost counts"));
        }
        Ok(tuples)
    }

    /// `None` if the tuple is about another value of an external variable.
    fn positions(
        &self,
        name: &str,
        words: Vec<String>,
        columns: &[Meaning],
    ) -> Result<Option<Vec<usize>>, String> {
        // The one value of a tuple needs no quotes for its spaces.
        let words = if columns.len() == 1 { vec![words.join(" ")] } else { words };
        if words.len() != columns.len() {
            let tuple = words.join(" ");
            let wanted = columns.len();
            return Err(format!(
                "the tuple `{tuple}` needs {wanted} values, one for each variable of `{name}`"
            ));
        }
        let mut positions = Vec::new();
        let mut applies = true;
        for (word, column) in words.iter().zip(columns) {
            match column {
                Meaning::Variable(id) => {
                    let unknown =
                        || format!("`{word}` is not a value of `{}`", self.instance[*id].name);
                    positions.push(self.values[id.0].position(word).ok_or_else(unknown)?);
                }
                Meaning::Constant(fixed) => {
                    applies &= scalar::resolve(word).is_some_and(|item| fixed.equals(&item))
                        || *fixed == Item::Text(word.as_str().into());
                }
            }
        }
        Ok(if applies { Some(positions) } else { None })
    }

    fn cost(&mut self, node: &Node) -> Result<Option<Decimal>, Diagnostic> {
        let source = self.source;
        let text = node.text().unwrap_or_default().trim();
        let plain = text.to_lowercase().replace('−', "-").replace(".inf", "inf").replace('_', "");
        let infinity: Option<f64> = if plain.contains("inf") { plain.parse().ok() } else { None };
        // A decimal is read from its text, which is exact where a float is not.
        let number = match (node.item(), Decimal::parse(&plain)) {
            (Ok(Item::Int(_)), _) => self.item(node)?,
            (Ok(Item::Float(_)), Some(exact)) => return Ok(Some(exact)),
            (Ok(number @ Item::Float(_)), _) => number,
            (Ok(Item::Text(_)), exact) if exact.is_some() || infinity.is_some() => {
                let doubt =
                    format!("the cost `{text}` is read as a number; to pyDCOP it is a string");
                self.warn_once(
                    node,
                    doubt,
                    "write it without quotes, as in `-0.5`, `1.0e+3` or `.inf`",
                );
                let Some(infinity) = infinity else { return Ok(exact) };
                Item::Float(infinity)
            }
            (Err(cause), Some(_)) => return Err(source.error(node, cause)),
            _ => return Err(source.error(node, format!("`{text}` is not a cost"))),
        };
        cost(&number, self.instance.objective).map_err(|cause| source.error(node, cause))
    }
}

/// Tuples are split at `|` and their words at spaces, outside quotes. `None` if a quote stays open.
fn split(text: &str) -> Option<Vec<Vec<String>>> {
    let mut tuples = vec![Vec::new()];
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        let mut word = String::new();
        match letter {
            '|' => tuples.push(Vec::new()),
            _ if letter.is_whitespace() => {}
            '\'' | '"' => {
                loop {
                    match letters.next()? {
                        end if end == letter => break,
                        '\\' if letter == '"' => word.push(letters.next()?),
                        other => word.push(other),
                    }
                }
                tuples.last_mut()?.push(word);
            }
            _ => {
                word.push(letter);
                while let Some(next) = letters.next_if(|next| *next != '|' && !next.is_whitespace())
                {
                    word.push(next);
                }
                tuples.last_mut()?.push(word);
            }
        }
    }
    tuples.retain(|words| !words.is_empty());
    Some(tuples)
}
