//! Works a formula out for one combination. Each step is counted, so that always ends.

use super::containers::{MAX_ITEMS, too_many_items};
use super::item::Worked;
use super::{Expr, Formula, Function, Item, Kind, Loop, Origin, Statement, Target};

/// The most steps of formulas that are worked out for a whole file.
pub(super) const MAX_STEPS: usize = 200_000_000;
/// The most steps for one typed formula, which the page works out on its own thread.
pub(super) const MAX_TYPED_STEPS: usize = 3_000_000;

/// What a formula gives for one combination.
pub(super) struct Evaluated {
    pub result: Item,
    /// The size of the largest float on the way there. Floating point's noise grows with it.
    pub largest: f64,
}

impl Formula {
    /// `columns` has an item for each column. `steps` counts what loops and containers take.
    pub(super) fn evaluate(&self, columns: Vec<Item>, steps: &mut usize) -> Worked<Evaluated> {
        let locals = vec![None; self.locals.len()];
        let mut frame = Frame { formula: self, columns, locals, loops: 0, steps, largest: 0.0 };
        let result = frame.run(&self.body)?.ok_or("it ends without `return`")?;
        Ok(Evaluated { result, largest: frame.largest })
    }
}

struct Frame<'a> {
    formula: &'a Formula,
    columns: Vec<Item>,
    locals: Vec<Option<Item>>,
    /// How many loops are running. The formula's size covers what is outside them.
    loops: usize,
    steps: &'a mut usize,
    largest: f64,
}

/// What a comprehension has made so far.
struct Made {
    items: Vec<Item>,
    size: usize,
    is_ordered: bool,
    /// It ends at the first item with this truth, as under `any` and `all`.
    until: Option<bool>,
}

impl Frame<'_> {
    fn run(&mut self, block: &[Statement]) -> Worked<Option<Item>> {
        for statement in block {
            match statement {
                Statement::Return(result) => return self.value(result).map(Some),
                Statement::Assign(target, value) => {
                    let value = self.value(value)?;
                    self.assign(target, value)?;
                }
                Statement::If(branches) => {
                    if let Some(block) = self.first_that_holds(branches)?
                        && let Some(result) = self.run(block)?
                    {
                        return Ok(Some(result));
                    }
                }
            }
        }
        Ok(None)
    }

    fn assign(&mut self, target: &Target, value: Item) -> Worked<()> {
        match target {
            Target::Several(targets) => {
                let items = value.items_in_order()?;
                if items.len() != targets.len() {
                    return Err(format!(
                        "{} items are given to {} names",
                        items.len(),
                        targets.len()
                    ));
                }
                for (target, item) in targets.iter().zip(items) {
                    self.assign(target, item)?;
                }
            }
            _ if value.kind() == Some(Kind::Iterator) => {
                return Err("an iterator is given a name; put it in `list(…)`".into());
            }
            Target::Slot(slot) => self.columns[*slot] = value,
            Target::Local(local) => self.locals[*local] = Some(value),
        }
        Ok(())
    }

    fn first_that_holds<'b, T>(&mut self, branches: &'b [(Expr, T)]) -> Worked<Option<&'b T>> {
        for (condition, branch) in branches {
            if self.value(condition)?.is_true() {
                return Ok(Some(branch));
            }
        }
        Ok(None)
    }

    /// Whatever is then done with a value takes about as many steps as it has items.
    fn value(&mut self, expr: &Expr) -> Worked {
        let value = self.work_out(expr)?;
        if let Item::Float(number) = value
            && number.is_finite()
        {
            self.largest = self.largest.max(number.abs());
        }
        *self.steps += usize::from(self.loops > 0) + value.size();
        if self.formula.origin == Origin::Typed && *self.steps > MAX_TYPED_STEPS {
            return Err(format!("its table takes more than {MAX_TYPED_STEPS} steps to work out"));
        }
        if *self.steps > MAX_STEPS {
            return Err(format!("it takes the file past the limit of {MAX_STEPS} steps"));
        }
        Ok(value)
    }

    fn values(&mut self, all: &[Expr]) -> Worked<Vec<Item>> {
        all.iter().map(|expr| self.value(expr)).collect()
    }

    fn work_out(&mut self, expr: &Expr) -> Worked {
        match expr {
            Expr::Item(item) => Ok(item.clone()),
            Expr::Slot(slot) => Ok(self.columns[*slot].clone()),
            Expr::Local(local) => self.locals[*local].clone().ok_or_else(|| {
                format!("`{}` is read before it is assigned", self.formula.locals[*local])
            }),
            Expr::Chain(first, rest) => {
                let mut left = self.value(first)?;
                for (operator, right) in rest {
                    *self.steps += left.size();
                    left = match operator.apply(&left, &self.value(right)?)? {
                        // A negative power is the only way to a fraction in XCSP.
                        Item::Float(number) if self.formula.origin == Origin::Xcsp => {
                            Item::Int(number as i64)
                        }
                        result => result,
                    };
                }
                Ok(left)
            }
            Expr::Compare(first, rest) => {
                let mut left = self.value(first)?;
                for (relation, right) in rest {
                    let right = self.value(right)?;
                    if !relation.holds(&left, &right)? {
                        return Ok(Item::Bool(false));
                    }
                    left = right;
                }
                Ok(Item::Bool(true))
            }
            Expr::All(operands) => self.until(operands, false),
            Expr::Any(operands) => self.until(operands, true),
            Expr::Cases(cases, otherwise) => {
                let chosen = self.first_that_holds(cases)?.unwrap_or(otherwise);
                self.value(chosen)
            }
            Expr::Call(function @ (Function::All | Function::Any), arguments)
                if let [Expr::Comprehension(Kind::Iterator, item, loops)] = &arguments[..] =>
            {
                let until = Some(*function == Function::Any);
                function.call(&[self.comprehension(Kind::Iterator, item, loops, until)?])
            }
            Expr::Call(function, arguments) => function.call(&self.values(arguments)?),
            Expr::Container(kind, items) => Item::container(*kind, self.values(items)?),
            Expr::Comprehension(kind, item, loops) => self.comprehension(*kind, item, loops, None),
        }
    }

    /// The first operand with this truth, or else the last.
    fn until(&mut self, operands: &[Expr], truth: bool) -> Worked {
        let mut last = Item::Bool(!truth);
        for operand in operands {
            last = self.value(operand)?;
            if last.is_true() == truth {
                break;
            }
        }
        Ok(last)
    }

    fn comprehension(
        &mut self,
        kind: Kind,
        item: &Expr,
        loops: &[Loop],
        until: Option<bool>,
    ) -> Worked {
        let mut made = Made { items: Vec::new(), size: 0, is_ordered: true, until };
        self.loops += 1;
        self.repeat(item, loops, &mut made)?;
        self.loops -= 1;
        Item::collected(kind, made.items, made.is_ordered)
    }

    /// Makes `item` for each round of `loops`, and tells whether to go on.
    fn repeat(&mut self, item: &Expr, loops: &[Loop], made: &mut Made) -> Worked<bool> {
        let Some((Loop { target, source, filters }, inner)) = loops.split_first() else {
            let item = self.value(item)?;
            let goes_on = made.until != Some(item.is_true());
            made.size += 1 + item.size();
            made.items.push(item);
            return if made.size > MAX_ITEMS { Err(too_many_items()) } else { Ok(goes_on) };
        };
        let source = self.value(source)?;
        made.is_ordered &= source.is_ordered();
        for value in source.items()? {
            self.assign(target, value)?;
            if self.until(filters, false)?.is_true() && !self.repeat(item, inner, made)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
