//! An `extensional` constraint: each cost, with the tuples that have it.

use dpop_asp::Diagnostic;
use dpop_model::{Decimal, Domain, VarId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::python::Meaning;
use super::yaml::Node;
use super::{Reader, scalar};
use crate::formula::{Definition, Expander, Item, cost};

/// The positions of a tuple's values, and its cost. `None` forbids.
type Tuples = IndexMap<Vec<usize>, Option<Decimal>, FxBuildHasher>;

impl<'a> Reader<'a> {
    pub(super) fn extensional(
        &mut self,
        name: &str,
        entry: (&Node, &'a Node<'a>),
        expander: &mut Expander,
    ) -> Result<(Vec<VarId>, Definition), Diagnostic> {
        let source = self.source;
        let listed = self.required(entry, "variables")?;
        let mut columns = Vec::new();
        for node in listed.items() {
            let text = node.text().unwrap_or_default();
            columns.push(self.meaning(text).ok_or_else(|| {
                source.error(node, format!("the variable `{text}` is not defined"))
            })?);
        }
        let scope: Vec<VarId> = columns
            .iter()
            .filter_map(|column| if let Meaning::Variable(id) = column { Some(*id) } else { None })
            .collect();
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
        let default = entry.1.get("default");
        let domains = self.instance.domains(&scope);
        if default.is_none() && tuples.len() < Domain::count_combinations(&domains) {
            self.warn(entry.0, format!("`{name}` has no `default`, so the combinations that it leaves out are forbidden"));
        }
        let Some(default) = default.map(|node| self.cost(node)).transpose()?.flatten() else {
            let allowed =
                tuples.into_iter().filter_map(|(positions, cost)| Some((positions, cost?)));
            return Ok((scope, Definition::Listed(allowed.collect())));
        };
        let cells = expander
            .admit(&domains, 1)
            .map_err(|limit| source.error(entry.0, format!("the default of `{name}` {limit}")))?;
        let mut table = vec![Some(default); cells];
        for (positions, cost) in tuples {
            table[domains
                .iter()
                .zip(positions)
                .fold(0, |index, (domain, at)| index * domain.size() + at)] = cost;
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
                for words in
                    split(text).ok_or_else(|| source.error(node, "a quote is never closed"))?
                {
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
        repeated.into_iter().for_each(|node| {
            self.warn(node, format!("`{name}` lists a tuple twice; the later cost counts"))
        });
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
        Ok(applies.then_some(positions))
    }

    fn cost(&mut self, node: &Node) -> Result<Option<Decimal>, Diagnostic> {
        let source = self.source;
        let text = node.text().unwrap_or_default().trim();
        let plain = text.to_lowercase().replace('−', "-").replace(".inf", "inf").replace('_', "");
        let infinity = plain.parse().ok().filter(|_: &f64| plain.contains("inf"));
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
                word.extend(std::iter::from_fn(|| {
                    letters.next_if(|next| *next != '|' && !next.is_whitespace())
                }));
                tuples.last_mut()?.push(word);
            }
        }
    }
    tuples.retain(|words| !words.is_empty());
    Some(tuples)
}
