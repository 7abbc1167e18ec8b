//! A progress bar for long work, drawn only when the command line asks and standard error is a terminal.

use std::sync::OnceLock;

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};

static BARS: OnceLock<MultiProgress> = OnceLock::new();

pub fn enable() {
    BARS.get_or_init(MultiProgress::new);
}

/// The bar clears itself when dropped.
pub fn bar(label: &'static str, steps: usize) -> ProgressBar {
    let Some(bars) = BARS.get().filter(|_| steps > 1) else { return ProgressBar::hidden() };
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3} %")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    bars.add(ProgressBar::new(steps as u64).with_style(style).with_message(label).with_finish(ProgressFinish::AndClear))
}
