//! The charts of the Compare and Lab screens.

use wsp_model::policy::grouped;
use wsp_solver::search::Tally;
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{Measure, Row, duration};

use crate::svg::{Element, Path, Picture, circle, code_colour, compact, group_at, rect, text};

pub const POINT_HIT: char = 'p';
const MAX_POINTS: usize = 2000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Metric {
    #[default]
    Nodes,
    Time,
}

/// An axis from one pixel position to another.
struct Axis {
    from: f32,
    to: f32,
    low: f64,
    high: f64,
    logarithmic: bool,
    label: fn(f64) -> String,
}

impl Axis {
    /// Whole powers of ten around `values`.
    fn log(
        values: impl Iterator<Item = f64>,
        (from, to): (f32, f32),
        label: fn(f64) -> String,
    ) -> Self {
        let (low, high) = values
            .filter(|&value| value > 0.0)
            .fold((f64::MAX, f64::MIN), |(low, high), value| {
                (low.min(value), high.max(value))
            });
        let (low, high) = if low > high {
            (0.0, 1.0)
        } else {
            (low.log10().floor(), (high.log10() + 0.01).ceil())
        };
        Self {
            from,
            to,
            low,
            high,
            logarithmic: true,
            label,
        }
    }

    fn linear(high: usize, (from, to): (f32, f32)) -> Self {
        Self {
            from,
            to,
            low: 0.0,
            high: high.max(1) as f64,
            logarithmic: false,
            label: count_label,
        }
    }

    fn place(&self, value: f64) -> f32 {
        let value = if self.logarithmic {
            value.log10().max(self.low)
        } else {
            value
        };
        self.from + (self.to - self.from) * ((value - self.low) / (self.high - self.low)) as f32
    }

    fn ticks(&self) -> impl Iterator<Item = (f32, String)> {
        let span = (self.high - self.low) as usize;
        let stride = (0..9)
            .flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)))
            .find(|stride| span / stride <= 7)
            .unwrap_or(1);
        let values = (0..=span)
            .step_by(stride)
            .map(|tick| self.low + tick as f64);
        values
            .map(|value| {
                if self.logarithmic {
                    10f64.powf(value)
                } else {
                    value
                }
            })
            .map(|value| (self.place(value), (self.label)(value)))
    }
}

fn count_label(value: f64) -> String {
    compact(value.round() as u64)
}

fn frame(x: &Axis, y: &Axis, x_title: &str, y_title: &str) -> Vec<Element> {
    let (mut grid, mut labels) = (Path::default(), Vec::new());
    for (at, label) in x.ticks() {
        grid.line((at, y.from), (at, y.to));
        labels.push(text(at, y.from + 12.0, 11.0, label).anchor("middle"));
    }
    for (at, label) in y.ticks() {
        grid.line((x.from, at), (x.to, at));
        labels.push(text(x.from - 6.0, at, 11.0, label).anchor("end"));
    }
    labels.push(text(f32::midpoint(x.from, x.to), y.from + 30.0, 12.0, x_title).anchor("middle"));
    labels.push(
        group_at(10.0, f32::midpoint(y.from, y.to)).with([text(0.0, 0.0, 12.0, y_title)
            .anchor("middle")
            .set("transform", "rotate(-90)")]),
    );
    vec![
        grid.stroked("grid", 1.0),
        Element::new("g").fill("muted").with(labels),
    ]
}

fn legend(left: f32, entries: impl IntoIterator<Item = (Element, &'static str)>) -> Element {
    let mut x = left;
    Element::new("g").with(entries.into_iter().map(|(mark, name)| {
        let entry = group_at(x, 11.0).with([mark, text(11.0, 0.0, 12.0, name).fill("ink")]);
        x += 30.0 + crate::label::text_width(name, 12.0);
        entry
    }))
}

fn swatch(colour: &str) -> Element {
    rect(-5.0, -5.0, 10.0, 10.0).fill(colour)
}

/// How many nodes each algorithm cut at each height.
pub fn cut_heights(pb: &Tally, mpb: &Tally) -> Picture {
    let heights = pb.cut_heights.len();
    let counts = pb
        .cut_heights
        .iter()
        .chain(&mpb.cut_heights)
        .map(|&count| count as f64);
    let tallest = counts.clone().fold(1.0, f64::max);
    let y = if tallest > 200.0 {
        Axis::log(counts.chain([1.0]), (170.0, 28.0), count_label)
    } else {
        Axis::linear(tallest as usize, (170.0, 28.0))
    };
    let slot = 276.0 / heights.max(2) as f32;
    let x = Axis::linear(
        heights.saturating_sub(1),
        (56.0 + slot / 2.0, 332.0 - slot / 2.0),
    );
    let mut children = frame(
        &x,
        &y,
        "Height of the cut (0 is the first step)",
        if y.logarithmic {
            "Cuts (log scale)"
        } else {
            "Cuts"
        },
    );
    for (tally, colour, offset) in [(pb, "pass", -0.4), (mpb, "accent", 0.0)] {
        let mut bars = Path::default();
        for (height, &count) in tally
            .cut_heights
            .iter()
            .enumerate()
            .filter(|&(_, &count)| count > 0)
        {
            let top = y.place(count as f64).min(y.from - 2.0);
            bars.rect(
                x.place(height as f64) + offset * slot,
                top,
                (0.4 * slot).max(0.6),
                y.from - top,
            );
        }
        children.push(bars.filled(colour));
    }
    children.push(legend(
        64.0,
        [(swatch("pass"), "PB"), (swatch("accent"), "MPB")],
    ));
    Picture {
        width: 340.0,
        height: 210.0,
        label: "Cuts by height, for PB and MPB".into(),
        children,
    }
}

/// MPB against PB on log scales. A point below the diagonal is one where MPB did less.
pub fn scatter(rows: &[Row], metric: Metric) -> Picture {
    let value = |measure: &Measure| {
        if metric == Metric::Nodes {
            measure.nodes as f64
        } else {
            measure.seconds
        }
    };
    let (noun, label): (&str, fn(f64) -> String) = if metric == Metric::Nodes {
        ("nodes", count_label)
    } else {
        ("time", duration)
    };
    let points = || {
        rows.iter().enumerate().filter_map(|(index, row)| {
            Some((index, row, row.of(Algorithm::Pb)?, row.of(Algorithm::Mpb)?))
        })
    };
    let values = || points().flat_map(|(_, _, pb, mpb)| [value(pb), value(mpb)]);
    let (x, y) = (
        Axis::log(values(), (68.0, 450.0), label),
        Axis::log(values(), (320.0, 28.0), label),
    );
    let mut children = frame(&x, &y, &format!("PB {noun}"), &format!("MPB {noun}"));
    children.push(
        Path::default()
            .line((x.from, y.from), (x.to, y.to))
            .stroked("muted", 1.2)
            .dashed(),
    );
    children.push(
        text(x.to - 8.0, y.from - 30.0, 12.0, "MPB does less")
            .fill("muted")
            .anchor("end"),
    );

    let finished = || circle(4.5).fill("accent").set("fill-opacity", "0.55");
    let timed_out = || Element::new("path").set("d", "M-5-5L6 0L-5 5z").fill("c");
    // If there are too many to draw, the ones near the diagonal are thinned out.
    let stride = rows.len().div_ceil(MAX_POINTS).max(1);
    for (index, row, pb, mpb) in
        points().filter(|(index, _, pb, mpb)| index % stride == 0 || pb.nodes > 2 * mpb.nodes)
    {
        let say = |measure: &Measure| {
            let amount = if metric == Metric::Nodes {
                format!("{} nodes", grouped(measure.nodes))
            } else {
                duration(measure.seconds)
            };
            format!(
                "{} {amount}{}",
                measure.algorithm.name(),
                if measure.satisfiable.is_none() {
                    " (timed out)"
                } else {
                    ""
                }
            )
        };
        let mark = if pb.satisfiable.and(mpb.satisfiable).is_some() {
            finished()
        } else {
            timed_out()
        };
        let name = format!(
            "Seed {}, {} steps: {}, {}. Open in Compare",
            row.seed,
            row.steps,
            say(pb),
            say(mpb)
        );
        children.push(
            group_at(x.place(value(pb)), y.place(value(mpb)))
                .with([mark])
                .button(POINT_HIT, index, name),
        );
    }
    children.push(legend(
        76.0,
        [
            (finished(), "both finished"),
            (timed_out(), "timed out: the true value is larger"),
        ],
    ));
    Picture {
        width: 470.0,
        height: 360.0,
        label: format!("MPB against PB, by {noun}"),
        children,
    }
}

/// For each algorithm, how many instances it solved within a given time.
pub fn solved_over_time(rows: &[Row], algorithms: &[Algorithm]) -> Picture {
    let times = |algorithm: Algorithm| {
        rows.iter()
            .filter_map(move |row| row.of(algorithm))
            .filter(|measure| measure.satisfiable.is_some())
            .map(|measure| measure.seconds)
    };
    let x = Axis::log(
        algorithms.iter().flat_map(|&algorithm| times(algorithm)),
        (68.0, 450.0),
        duration,
    );
    let y = Axis::linear(rows.len(), (320.0, 28.0));
    let mut children = frame(&x, &y, "Time for one instance", "Instances solved");
    let line = |path: &Path, algorithm: Algorithm| {
        path.stroked(&code_colour(algorithm as usize), 2.2).set(
            "stroke-dasharray",
            ["none", "9 3", "3 3", "10 3 2 3", "1.5 3"][algorithm as usize],
        )
    };
    for &algorithm in algorithms {
        let mut places: Vec<u32> = times(algorithm)
            .map(|seconds| x.place(seconds) as u32)
            .collect();
        places.sort_unstable();
        let (mut path, mut solved) = (Path::default(), 0);
        path.command('M', &[x.from, y.from]);
        for same in places.chunk_by(|a, b| a == b) {
            solved += same.len();
            path.command('H', &[same[0] as f32])
                .command('V', &[y.place(solved as f64)]);
        }
        children.push(line(path.command('H', &[x.to]), algorithm));
    }
    let sample = |&algorithm: &Algorithm| {
        (
            line(Path::default().line((-12.0, 0.0), (8.0, 0.0)), algorithm),
            algorithm.name(),
        )
    };
    children.push(legend(82.0, algorithms.iter().map(sample)));
    Picture {
        width: 470.0,
        height: 360.0,
        label: "Instances solved against time, for each algorithm".into(),
        children,
    }
}
