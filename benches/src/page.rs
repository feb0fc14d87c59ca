//! A page, and the ways that each engine renders it.

use std::hint::black_box;
use std::time::{Duration, Instant};

pub(crate) const OURS: &str = "pomade";
pub(crate) const INTERPRETER: &str = "interpreter";
pub(crate) const FLOOR: &str = "copy";

/// Where the output goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Into a reused buffer, by the engine's fastest way.
    Append,
    /// Into a new string.
    Render,
    /// Into a reused `String`, as a `fmt::Write`.
    RenderInto,
}

impl Mode {
    pub(crate) const ALL: [Self; 3] = [Self::Append, Self::Render, Self::RenderInto];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Append => "append_to",
            Self::Render => "render",
            Self::RenderInto => "render_into",
        }
    }
}

/// One engine in one mode.
pub(crate) struct Entry {
    pub(crate) engine: &'static str,
    pub(crate) mode: Mode,
    /// What it renders from each set of data, end to end.
    pub(crate) output: String,
    /// Times this many rounds of all the sets. The loop is inside, so that no render pays for a
    /// dynamic call.
    pub(crate) time: Box<dyn Fn(u32) -> Duration + Sync>,
}

pub(crate) struct Page {
    pub(crate) name: &'static str,
    /// The capacity of what Pomade renders, once its size hint has settled.
    pub(crate) capacity: usize,
    /// How many sets of data take turns.
    pub(crate) sets: usize,
    pub(crate) entries: Vec<Entry>,
}

impl Page {
    pub(crate) fn ours(&self, mode: Mode) -> &Entry {
        let ours = |entry: &&Entry| entry.engine == OURS && entry.mode == mode;
        self.entries.iter().find(ours).expect("every page has Pomade in every mode")
    }

    /// Adds an entry. `render` replaces what the buffer holds, and `read` copies that out.
    pub(crate) fn add<T: Sync, Buffer: Default>(
        &mut self,
        (engine, mode): (&'static str, Mode),
        sets: &'static [T],
        render: impl Fn(&T, &mut Buffer) + Sync + 'static,
        read: fn(&Buffer) -> String,
    ) {
        let mut buffer = Buffer::default();
        let rendered = |data| {
            render(data, &mut buffer);
            read(&buffer)
        };
        let output = sets.iter().map(rendered).collect();
        let time = move |count| {
            // Small outputs are sensitive to their address, so turns vary which block they get.
            let mut aside: [Buffer; 3] = Default::default();
            let taken = if count > 100 { fastrand::usize(..=aside.len()) } else { 0 };
            for buffer in &mut aside[..taken] {
                render(&sets[0], buffer);
            }
            let mut buffer = Buffer::default();
            // Untimed, to grow the buffer and to warm the caches after the engine before.
            for data in sets {
                render(data, &mut buffer);
            }
            let (start, mut next) = (Instant::now(), 0);
            for _ in 0..count as usize * sets.len() {
                render(black_box(&sets[next]), black_box(&mut buffer));
                next = if next + 1 == sets.len() { 0 } else { next + 1 };
            }
            start.elapsed()
        };
        self.entries.push(Entry { engine, mode, output, time: Box::new(time) });
    }
}

/// Data lives as long as the run, so that templates can borrow it.
pub(crate) fn keep<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
