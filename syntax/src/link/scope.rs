//! Turns `.`, `../`, loop names and defined names into slots.
//!
//! A slot is only made when a tag wants it, so that a section computes nothing that is not used.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use crate::ast::SectionKind::{self, Each, EachNamed, Plain, Stacked};
use crate::plan::{Binding, Expr, Name, Position, Site, Slot, Test, Value};

/// Names one level of [`Scopes`], and through it all the levels outside.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Scope(usize);

impl Scope {
    pub(super) const ROOT: Self = Self(0);
}

/// Something that a tag asks of its scope.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Want<'a> {
    pub(super) what: What<'a>,
    /// How many times `../` comes before it.
    pub(super) up: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum What<'a> {
    This,
    /// A name given by a hash argument or a definition.
    Name(&'a str),
    Position(Position),
}

impl Want<'_> {
    pub(super) const THIS: Self = Self { what: What::This, up: 0 };
    pub(super) const KEY: Self = Self { what: What::Position(Position::Key), up: 0 };

    fn nearer(self) -> Self {
        Self { up: self.up - 1, ..self }
    }
}

/// What one level changes.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Root,
    /// A section that has items.
    Section(SectionKind, Slot, Site),
    /// The value of this slot replaces the scope.
    Replaced(Slot),
    Name(&'a str, Slot),
    /// The start of a partial. `../` goes on where it was written, or nowhere if it is a file.
    Partial(Option<Scope>),
    /// The start of the routine with this index, whose callers supply all that is wanted.
    Routine(usize),
}

struct Level<'a> {
    kind: Kind<'a>,
    outer: Scope,
    /// The nearest level that may have changed `this`.
    owner: Scope,
    names: Rc<BTreeSet<&'a str>>,
}

/// The slots that a routine needs, and the calls that fill them.
#[derive(Default)]
pub(super) struct Signature {
    pub(super) parameters: Vec<Slot>,
    calls: Vec<usize>,
}

/// One call of a routine.
pub(super) struct Caller {
    pub(super) routine: usize,
    pub(super) arguments: Vec<Slot>,
    scope: Scope,
}

pub(super) struct Scopes<'a> {
    levels: Vec<Level<'a>>,
    known: HashMap<(Scope, Want<'a>), Slot>,
    /// The parameters that have no arguments yet, each with its routine.
    unfilled: VecDeque<(usize, Want<'a>)>,
    /// The bindings of each section, under the slot of its item.
    pub(super) bindings: HashMap<Slot, Vec<(Slot, Binding)>>,
    /// The slots of the defined names that a tag has wanted.
    pub(super) read: HashSet<Slot>,
    pub(super) routines: Vec<Signature>,
    pub(super) callers: Vec<Caller>,
    pub(super) slots: usize,
}

impl<'a> Scopes<'a> {
    pub(super) fn new() -> Self {
        let (outer, owner) = (Scope::ROOT, Scope::ROOT);
        Self {
            levels: vec![Level { kind: Kind::Root, outer, owner, names: Rc::default() }],
            known: HashMap::new(),
            unfilled: VecDeque::new(),
            bindings: HashMap::new(),
            read: HashSet::new(),
            routines: Vec::new(),
            callers: Vec::new(),
            slots: Slot::MISSING.0 + 1,
        }
    }

    pub(super) fn slot(&mut self) -> Slot {
        self.slots += 1;
        Slot(self.slots - 1)
    }

    pub(super) fn push(&mut self, outer: Scope, kind: Kind<'a>) -> Scope {
        let scope = Scope(self.levels.len());
        let mut names = self.levels[outer.0].names.clone();
        match kind {
            Kind::Name(name, _) => _ = Rc::make_mut(&mut names).insert(name),
            Kind::Replaced(_) | Kind::Section(Each, ..) => names = Rc::default(),
            _ => {}
        }
        let keeps_this = matches!(kind, Kind::Partial(_) | Kind::Routine(_));
        let owner = if keeps_this { self.levels[outer.0].owner } else { scope };
        self.levels.push(Level { kind, outer, owner, names });
        scope
    }

    /// The defined names that `scope` can see.
    pub(super) fn names(&self, scope: Scope) -> &BTreeSet<&'a str> {
        &self.levels[scope.0].names
    }

    /// Starts a routine, and returns its index and the scope of its body.
    pub(super) fn routine(&mut self, outer: Scope) -> (usize, Scope) {
        let routine = self.routines.len();
        self.routines.push(Signature::default());
        (routine, self.push(outer, Kind::Routine(routine)))
    }

    /// Notes a call from `scope`, and returns its index among the callers.
    pub(super) fn call(&mut self, routine: usize, scope: Scope) -> usize {
        self.routines[routine].calls.push(self.callers.len());
        self.callers.push(Caller { routine, arguments: Vec::new(), scope });
        self.callers.len() - 1
    }

    /// Gives each call its arguments. Finding one may add a parameter to any routine around it.
    pub(super) fn fill_arguments(&mut self) {
        while let Some((routine, want)) = self.unfilled.pop_front() {
            for call in self.routines[routine].calls.clone() {
                let argument = self.resolve(self.callers[call].scope, want);
                self.callers[call].arguments.push(argument);
            }
        }
    }

    /// The slot that holds what is wanted, or [`Slot::MISSING`].
    pub(super) fn resolve(&mut self, mut scope: Scope, mut want: Want<'a>) -> Slot {
        loop {
            if let (What::Name(name), 0) = (want.what, want.up)
                && !self.names(scope).contains(name)
            {
                return Slot::MISSING;
            }
            let Level { kind, mut outer, owner, .. } = self.levels[scope.0];
            match (kind, want.what, want.up) {
                (Kind::Root, What::This, 0) => return Slot::ROOT,
                (Kind::Root, ..)
                | (Kind::Partial(None), What::This | What::Name(_), 1..)
                | (Kind::Routine(_), What::Name(_), 1..) => return Slot::MISSING,
                (Kind::Replaced(slot) | Kind::Section(Each, slot, _), What::This, 0) => {
                    return slot;
                }
                (Kind::Name(name, slot), What::Name(wanted), 0) if name == wanted => {
                    self.read.insert(slot);
                    return slot;
                }
                (Kind::Routine(_) | Kind::Section(Stacked | Plain, ..), ..)
                | (Kind::Section(..), What::Position(_), 0) => return self.supply(scope, want),
                (Kind::Replaced(_), What::This | What::Name(_), 1..)
                | (Kind::Section(Each, ..), _, 1..)
                | (Kind::Section(EachNamed, ..), What::Position(_), 1..) => want = want.nearer(),
                (Kind::Partial(Some(written)), What::This | What::Name(_), 1..) => {
                    if owner != self.levels[written.0].owner {
                        want = want.nearer();
                    }
                    outer = written;
                }
                _ => {}
            }
            scope = outer;
        }
    }

    /// The slot that the section or routine at `scope` fills with what is wanted.
    fn supply(&mut self, scope: Scope, want: Want<'a>) -> Slot {
        if let Some(&slot) = self.known.get(&(scope, want)) {
            return slot;
        }
        let Level { kind, outer, .. } = self.levels[scope.0];
        let slot = match (kind, want.what) {
            (Kind::Routine(routine), _) => self.parameter(routine, want),
            (Kind::Section(Each | EachNamed, item, _), What::Position(at)) => {
                self.bind(item, Binding::Position(at))
            }
            (Kind::Section(_, item, site), What::Position(at)) => {
                let then = match want.up {
                    0 => self.bind(item, Binding::Position(at)),
                    _ => self.resolve(outer, want.nearer()),
                };
                let otherwise = Value::Slot(self.resolve(outer, want));
                self.select(item, Test::List, then, otherwise, site)
            }
            // As a Mustache section hides the data's names, so it hides a partial's arguments.
            (Kind::Section(Stacked, item, site), What::Name(name)) => {
                let then = self.resolve(outer, want);
                self.select(item, Test::Lacks, then, Value::Search(name.to_owned(), None), site)
            }
            (Kind::Section(_, item, site), _) => {
                let then = self.resolve(outer, want);
                let otherwise = self.unless_flag(outer, want, item, site, then);
                self.select(item, Test::Flag, then, otherwise, site)
            }
            _ => Slot::MISSING,
        };
        self.known.insert((scope, want), slot);
        slot
    }

    /// What is wanted, given that `item` replaces the scope `outer`.
    fn unless_flag(
        &mut self,
        outer: Scope,
        want: Want<'a>,
        item: Slot,
        site: Site,
        if_flag: Slot,
    ) -> Value {
        let found = (want.up > 0).then(|| self.resolve(outer, want.nearer()));
        match (want.what, found) {
            (What::Name(name), None | Some(Slot::MISSING)) if if_flag != Slot::MISSING => {
                let this = Want { what: What::This, ..want };
                let holder = if want.up == 0 { item } else { self.resolve(outer, this.nearer()) };
                member(holder, name, site)
            }
            _ => Value::Slot(found.unwrap_or(item)),
        }
    }

    fn select(&mut self, item: Slot, test: Test, then: Slot, otherwise: Value, site: Site) -> Slot {
        if matches!(otherwise, Value::Slot(slot) if slot == then) {
            return then;
        }
        self.bind(item, Binding::Select { test, then, otherwise: Expr { value: otherwise, site } })
    }

    fn bind(&mut self, item: Slot, binding: Binding) -> Slot {
        let slot = self.slot();
        self.bindings.entry(item).or_default().push((slot, binding));
        slot
    }

    fn parameter(&mut self, routine: usize, want: Want<'a>) -> Slot {
        let slot = self.slot();
        self.routines[routine].parameters.push(slot);
        self.unfilled.push_back((routine, want));
        slot
    }
}

fn member(holder: Slot, name: &str, site: Site) -> Value {
    let name = Name { text: name.to_owned(), span: site.span };
    Value::Members(Box::new(Expr { value: Value::Slot(holder), site }), vec![name])
}
