//! The charts of the Compare and Lab screens.

use wsp_solver::search::Tally;
use wsp_solver::solve::Algorithm;
use wsp_study::lab::{LabRow, Measure};
use wsp_text::lab::duration;
use wsp_text::say;

use crate::label::text_width;
use crate::svg::{
    Element, Path, Picture, circle, code_colour, compact, group_at, outline, rect, text,
};

/// Marks a click on a point of the scatter chart, whose row comes with it.
const POINT_HIT: char = 'p';
const MAX_POINTS: usize = 2000;

/// What the scatter chart compares.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Metric {
    #[default]
    Nodes,
    Time,
}

/// An axis from one pixel position to another.
struct ChartAxis {
    from: f32,
    to: f32,
    /// The ends. On a logarithmic axis they are exponents of ten.
    low: f64,
    high: f64,
    logarithmic: bool,
    label: fn(f64) -> String,
}

impl ChartAxis {
    /// Whole powers of ten around `values`.
    fn log(
        values: impl Iterator<Item = f64>,
        (from, to): (f32, f32),
        label: fn(f64) -> String,
    ) -> Self {
        let positive = values.filter(|&value| value > 0.0);
        let widen = |(low, high): (f64, f64), value| (low.min(value), high.max(value));
        let (low, high) = positive.fold((f64::MAX, f64::MIN), widen);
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

    /// At most eight places with their labels, 1, 2 or 5 times a power of ten apart.
    fn ticks(&self) -> impl Iterator<Item = (f32, String)> {
        let span = (self.high - self.low) as usize;
        let stride = (0..9)
            .flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)))
            .find(|stride| span / stride <= 7)
            .unwrap_or(1);
        (0..=span).step_by(stride).map(|tick| {
            let mut value = self.low + tick as f64;
            if self.logarithmic {
                value = 10f64.powf(value);
            }
            (self.place(value), (self.label)(value))
        })
    }
}

fn count_label(value: f64) -> String {
    compact(value.round() as u64)
}

fn frame(x: &ChartAxis, y: &ChartAxis, x_title: &str, y_title: &str) -> Vec<Element> {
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
    let y_title = text(0.0, 0.0, 12.0, y_title).anchor("middle");
    let upright = y_title.set("transform", "rotate(-90)");
    labels.push(group_at(10.0, f32::midpoint(y.from, y.to)).with([upright]));
    let labels = Element::new("g").fill("muted").with(labels);
    vec![grid.stroked("grid", 1.0), labels]
}

fn legend<'a>(left: f32, entries: impl IntoIterator<Item = (Element, &'a str)>) -> Element {
    let (mut legend, mut x) = (Element::new("g"), left);
    for (mark, name) in entries {
        let label = text(11.0, 0.0, 12.0, name).fill("ink");
        legend.children.push(group_at(x, 11.0).with([mark, label]));
        x += 30.0 + text_width(name, 12.0);
    }
    legend
}

fn swatch(colour: &str) -> Element {
    rect(-5.0, -5.0, 10.0, 10.0).fill(colour)
}

/// How many nodes each algorithm cut at each height.
pub fn cut_heights(pb: &Tally, mpb: &Tally) -> Picture {
    let heights = pb.cut_heights.len();
    let counts = pb.cut_heights.iter().chain(&mpb.cut_heights);
    let counts = counts.map(|&count| count as f64);
    let tallest = counts.clone().fold(1.0, f64::max);
    let y = if tallest > 200.0 {
        ChartAxis::log(counts.chain([1.0]), (170.0, 28.0), count_label)
    } else {
        ChartAxis::linear(tallest as usize, (170.0, 28.0))
    };
    let slot = 276.0 / heights.max(2) as f32;
    let ends = (56.0 + slot / 2.0, 332.0 - slot / 2.0);
    let x = ChartAxis::linear(heights.saturating_sub(1), ends);
    let y_title = say!(compare_cuts_y, logarithmic = y.logarithmic);
    let mut children = frame(&x, &y, &say!(compare_cuts_x), &y_title);
    for (tally, colour, offset) in [(pb, "pass", -0.4), (mpb, "accent", 0.0)] {
        let mut bars = Path::default();
        for (height, &count) in tally.cut_heights.iter().enumerate() {
            if count > 0 {
                // Even one cut must show.
                let top = y.place(count as f64).min(y.from - 2.0);
                let left = x.place(height as f64) + offset * slot;
                bars.rect(left, top, (0.4 * slot).max(0.6), y.from - top);
            }
        }
        children.push(bars.filled(colour));
    }
    let entries = [(swatch("pass"), "PB"), (swatch("accent"), "MPB")];
    children.push(legend(64.0, entries));
    Picture::new(340.0, 210.0, say!(compare_cuts_picture), children)
}

impl Metric {
    fn value(self, measure: &Measure) -> f64 {
        match self {
            Self::Nodes => measure.nodes as f64,
            Self::Time => measure.seconds,
        }
    }

    fn describe(self, measure: &Measure) -> String {
        let (algorithm, timed_out) = (measure.algorithm.name(), measure.satisfiable.is_none());
        match self {
            Self::Nodes => say!(lab_point_nodes, algorithm, timed_out, nodes = measure.nodes),
            Self::Time => {
                let time = duration(measure.seconds);
                say!(lab_point_time, algorithm, timed_out, time)
            }
        }
    }
}

/// MPB against PB on log scales. A point below the diagonal is one where MPB did less.
pub fn scatter(rows: &[LabRow], metric: Metric) -> Picture {
    let by_nodes = metric == Metric::Nodes;
    let label = if by_nodes { count_label } else { duration };
    let points = rows
        .iter()
        .enumerate()
        .filter_map(|(index, row)| Some((index, row.of(Algorithm::Pb)?, row.of(Algorithm::Mpb)?)));
    let measures = points.clone().flat_map(|(_, pb, mpb)| [pb, mpb]);
    let values = measures.map(|measure| metric.value(measure));
    let x = ChartAxis::log(values.clone(), (68.0, 450.0), label);
    let y = ChartAxis::log(values, (320.0, 28.0), label);
    let title = |algorithm: &str| say!(lab_scatter_axis, algorithm, by_nodes);
    let mut children = frame(&x, &y, &title("PB"), &title("MPB"));
    let mut diagonal = Path::default();
    diagonal.line((x.from, y.from), (x.to, y.to));
    children.push(diagonal.stroked("muted", 1.2).dashed());
    let note = text(x.to - 8.0, y.from - 30.0, 12.0, say!(lab_scatter_below));
    children.push(note.fill("muted").anchor("end"));

    let finished = || circle(4.5).fill("accent").set("fill-opacity", "0.55");
    let timed_out = || outline("M-5-5L6 0L-5 5z").fill("c");
    // If there are too many to draw, the ones near the diagonal are thinned out.
    let stride = rows.len().div_ceil(MAX_POINTS).max(1);
    for (index, pb, mpb) in points {
        if index % stride != 0 && pb.nodes <= 2 * mpb.nodes {
            continue;
        }
        let both_ended = pb.satisfiable.and(mpb.satisfiable).is_some();
        let mark = if both_ended { finished() } else { timed_out() };
        let point = group_at(x.place(metric.value(pb)), y.place(metric.value(mpb)));
        let LabRow { seed, steps, .. } = &rows[index];
        let (pb, mpb) = (metric.describe(pb), metric.describe(mpb));
        let name = say!(lab_point, seed, steps, pb, mpb);
        children.push(point.with([mark]).button(POINT_HIT, index, name));
    }
    let names = [say!(lab_scatter_finished), say!(lab_scatter_timed_out)];
    let entries = [(finished(), &*names[0]), (timed_out(), &*names[1])];
    children.push(legend(76.0, entries));
    Picture::new(470.0, 360.0, say!(lab_scatter_picture, by_nodes), children)
}

/// For each algorithm, how many instances it solved within a given time.
pub fn solved_over_time(rows: &[LabRow], algorithms: &[Algorithm]) -> Picture {
    let times = |algorithm: Algorithm| {
        let solved = rows.iter().filter_map(move |row| row.solved_by(algorithm));
        solved.map(|measure| measure.seconds)
    };
    let all_times = algorithms.iter().copied().flat_map(times);
    let x = ChartAxis::log(all_times, (68.0, 450.0), duration);
    let y = ChartAxis::linear(rows.len(), (320.0, 28.0));
    let mut children = frame(&x, &y, &say!(lab_solved_x), &say!(lab_solved_y));
    for &algorithm in algorithms {
        // One stair for each pixel keeps the path short, however many rows there are.
        let mut places = Vec::from_iter(times(algorithm).map(|seconds| x.place(seconds) as u32));
        places.sort_unstable();
        let (mut path, mut solved) = (Path::default(), 0);
        path.command('M', &[x.from, y.from]);
        for same in places.chunk_by(|a, b| a == b) {
            solved += same.len();
            path.command('H', &[same[0] as f32])
                .command('V', &[y.place(solved as f64)]);
        }
        children.push(curve(path.command('H', &[x.to]), algorithm));
    }
    let sample = |&algorithm: &Algorithm| {
        let mark = curve(Path::default().line((-12.0, 0.0), (8.0, 0.0)), algorithm);
        (mark, algorithm.name())
    };
    children.push(legend(82.0, algorithms.iter().map(sample)));
    Picture::new(470.0, 360.0, say!(lab_solved_picture), children)
}

/// Each algorithm has its own dashes as well as its own colour.
fn curve(path: &Path, algorithm: Algorithm) -> Element {
    let dashes = match algorithm {
        Algorithm::Auto => "none",
        Algorithm::Mpb => "9 3",
        Algorithm::Pb => "3 3",
        Algorithm::Cr13 => "10 3 2 3",
        Algorithm::Co14 => "1.5 3",
    };
    let line = path.stroked(&code_colour(algorithm as usize), 2.2);
    line.set("stroke-dasharray", dashes)
}
