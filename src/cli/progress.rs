//! Shows how far a long job has come: a bar on a terminal, and otherwise a line every few seconds.

use std::{
    io::Write,
    sync::atomic::{AtomicU64, Ordering},
};

use doorlog_store::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::import::Listener;

const SECONDS_BETWEEN_LINES: u64 = 3;

pub struct Bar {
    bar: ProgressBar,
    lines: AtomicU64,
}

impl Bar {
    pub fn new(job: &'static str) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {eta}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self {
            bar: ProgressBar::new(0).with_style(style).with_message(job).with_finish(ProgressFinish::AndClear),
            lines: 0.into(),
        }
    }
}

impl Listener for Bar {
    /// Prints a line on standard error without tearing the bar.
    fn note(&self, line: &str) {
        self.bar.suspend(|| writeln!(std::io::stderr(), "{line}").ok());
    }
}

impl Progress for Bar {
    fn expect(&self, total: u64) {
        self.bar.set_length(total);
    }

    fn advance(&self, done: u64) {
        self.bar.inc(done);
        let due = self.bar.elapsed().as_secs() / SECONDS_BETWEEN_LINES;
        if self.bar.is_hidden() && self.lines.fetch_max(due, Ordering::Relaxed) < due {
            let percent = (100 * self.bar.position()).checked_div(self.bar.length().unwrap_or(0));
            let done = percent.map_or_else(|| format!("{} rows", self.bar.position()), |percent| format!("{percent}%"));
            self.note(&format!("{}: {done}", self.bar.message()));
        }
    }
}
