//! Generated models against two plain enumerations of their cases, which share no code with the
//! reader: one spells out nested blocks, and one tries every move of every token in any graph.

use std::collections::{BTreeSet, HashSet};

use proptest::prelude::*;
use wsp_testkit::testing::seeded;

use super::*;

/// The tasks of a case, in the order in which each is first done.
type Run = Vec<String>;

fn cases() -> u32 {
    std::env::var("WSP_MODEL_CASES").map_or(1_500, |cases| cases.parse().unwrap())
}

fn assert_agrees(xml: &str, runs: &BTreeSet<Run>) {
    let sorted = |run: &Run| {
        BTreeSet::from_iter(run.clone())
            .into_iter()
            .collect::<Vec<_>>()
            .join(" ")
    };
    let expected: BTreeSet<String> = runs
        .iter()
        .filter(|run| !run.is_empty())
        .map(sorted)
        .collect();
    let Ok(found) = read(xml.as_bytes(), &ReadOptions::default()) else {
        return assert!(expected.is_empty(), "{}", refusal(xml));
    };
    let policy = &found.policy;
    assert_eq!(routes(policy), Vec::from_iter(expected), "{xml}");
    let is_partial = found
        .notes
        .iter()
        .any(|note| note.words().contains("the order leaves out"));
    for first in policy.steps() {
        for second in policy.steps().filter(|&second| second != first) {
            let position = |run: &Run, name: &str| run.iter().position(|step| step == name);
            let seen: BTreeSet<bool> = runs
                .iter()
                .filter_map(|run| Some(position(run, first)? < position(run, second)?))
                .collect();
            if seen.contains(&false) || (seen.contains(&true) && !is_partial) {
                assert_eq!(
                    is_before(policy, first, second),
                    !seen.contains(&false),
                    "{first}, {second}: {xml}"
                );
            }
        }
    }
}

#[derive(Clone, Debug)]
enum Block {
    Task,
    Skip,
    /// `then`, `loop`, `timed`, `beside` or a kind of gateway.
    Two(&'static str, Box<Block>, Box<Block>),
}

fn blocks() -> impl Strategy<Value = Block> {
    let kinds = prop::sample::select(vec!["then", "xor", "and", "or", "loop", "timed", "beside"]);
    prop_oneof![5 => Just(Block::Task), 1 => Just(Block::Skip)].prop_recursive(
        3,
        8,
        2,
        move |inner| {
            (kinds.clone(), inner.clone(), inner)
                .prop_map(|(kind, a, b)| Block::Two(kind, a.into(), b.into()))
        },
    )
}

fn joined(first: &[String], second: &[String]) -> Run {
    first
        .iter()
        .chain(second.iter().filter(|step| !first.contains(step)))
        .cloned()
        .collect()
}

fn shuffles(a: &[String], b: &[String]) -> BTreeSet<Run> {
    if a.is_empty() || b.is_empty() {
        return [joined(a, b)].into();
    }
    let starting = |own: &[String], other| {
        shuffles(&own[1..], other)
            .iter()
            .map(|rest| joined(&own[..1], rest))
            .collect::<Vec<_>>()
    };
    starting(a, b).into_iter().chain(starting(b, a)).collect()
}

/// A block as XML, with the ids by which it is entered and left, and all its runs.
struct Spelt {
    xml: String,
    first: String,
    last: String,
    runs: BTreeSet<Run>,
}

fn spell(block: &Block, id: &str) -> Spelt {
    let Block::Two(kind, a, b) = block else {
        let (tag, run) = if matches!(block, Block::Task) {
            ("task", vec![id.into()])
        } else {
            ("scriptTask", vec![])
        };
        return Spelt {
            xml: format!(r#"<{tag} id="{id}"/>"#),
            first: id.into(),
            last: id.into(),
            runs: [run].into(),
        };
    };
    let (a, b) = (spell(a, &format!("{id}a")), spell(b, &format!("{id}b")));
    let (first, last) = (format!("{id}in"), format!("{id}out"));
    let pairs = |a: &BTreeSet<Run>,
                 b: &BTreeSet<Run>,
                 combine: &dyn Fn(&Run, &Run) -> BTreeSet<Run>|
     -> BTreeSet<Run> {
        a.iter()
            .flat_map(|a| b.iter().flat_map(move |b| combine(a, b)))
            .collect()
    };
    let then = |a: &BTreeSet<Run>, b: &BTreeSet<Run>| pairs(a, b, &|a, b| [joined(a, b)].into());
    let both = pairs(&a.runs, &b.runs, &|a, b| shuffles(a, b));
    let gateways =
        |tag: &str| format!(r#"<{tag}Gateway id="{first}"/><{tag}Gateway id="{last}"/>"#);
    let side_by_side = flows(&format!(
        "{first}>{} {}>{last} {first}>{} {}>{last}",
        a.first, a.last, b.first, b.last
    ));
    let (mut inner, exclusive) = (a.xml.clone() + &b.xml, gateways("exclusive"));
    let (xml, runs) = match *kind {
        "xor" => (exclusive + &side_by_side, &a.runs | &b.runs),
        "and" => (gateways("parallel") + &side_by_side, both),
        "or" => (
            gateways("inclusive") + &side_by_side,
            &(&a.runs | &b.runs) | &both,
        ),
        "then" => (
            exclusive
                + &flows(&format!(
                    "{first}>{} {}>{} {}>{last}",
                    a.first, a.last, b.first, b.last
                )),
            then(&a.runs, &b.runs),
        ),
        "loop" => {
            let (round, mut runs) = (then(&b.runs, &a.runs), a.runs.clone());
            while !then(&runs, &round).is_subset(&runs) {
                runs.extend(then(&runs, &round));
            }
            let back = format!(r#"<exclusiveGateway id="{id}again"/>"#);
            (
                exclusive
                    + &back
                    + &flows(&format!(
                        "{first}>{} {}>{id}again>{last} {id}again>{} {}>{first}",
                        a.first, a.last, b.first, b.last
                    )),
                runs,
            )
        }
        _ => {
            // A timer on a sub-process, all within another so that the block has one way out.
            let interrupts = *kind == "timed";
            let timer = format!(
                r#"<boundaryEvent id="{id}on" attachedToRef="{id}host" cancelActivity="{interrupts}">
                    <timerEventDefinition/></boundaryEvent>"#
            );
            let host = format!(
                r#"<subProcess id="{id}host"><startEvent id="{id}go"/>{}{}</subProcess>"#,
                a.xml,
                flows(&format!("{id}go>{}", a.first))
            );
            inner = format!(
                r#"<subProcess id="{id}all">{host}{timer}{}{}</subProcess>"#,
                b.xml,
                flows(&format!("{id}on>{}", b.first))
            );
            let begun = a
                .runs
                .iter()
                .flat_map(|run| (0..=run.len()).map(|done| run[..done].to_vec()))
                .collect();
            let late = if interrupts {
                then(&begun, &b.runs)
            } else {
                both
            };
            (
                exclusive + &flows(&format!("{first}>{id}all>{last}")),
                &a.runs | &late,
            )
        }
    };
    Spelt {
        xml: inner + &xml,
        first,
        last,
        runs,
    }
}

/// Nodes by the first letters of their kind, and flows between their positions. Node 0 starts.
#[derive(Debug)]
struct Tangle {
    kinds: Vec<&'static str>,
    flows: Vec<(usize, usize)>,
}

fn tangles() -> impl Strategy<Value = Tangle> {
    let kinds = prop::collection::vec(
        prop::sample::select(vec!["t", "t", "t", "t", "xor", "xor", "and", "or", "or"]),
        3..9,
    );
    let picks = prop::collection::vec(any::<(prop::sample::Index, prop::sample::Index)>(), 9);
    (kinds, picks.clone(), picks, 0..5usize, any::<bool>()).prop_map(
        |(mut kinds, tree, more, extra, stops)| {
            kinds.insert(0, "start");
            kinds.push(if stops { "stop" } else { "end" });
            let count = kinds.len();
            let mut flows: BTreeSet<_> = (1..count)
                .map(|to| (to - 1 - tree[to - 1].0.index(to.min(3)), to))
                .collect();
            for (from, to) in &more[..extra] {
                let (from, to) = (1 + from.index(count - 2), 1 + to.index(count - 1));
                // Only a choice can lead back and still let a case finish.
                flows.insert(if kinds[from] == "xor" {
                    (from, to)
                } else {
                    (from.min(to), to.max(from + 1))
                });
            }
            Tangle {
                kinds,
                flows: flows.into_iter().collect(),
            }
        },
    )
}

impl Tangle {
    fn id(&self, node: usize) -> String {
        format!("{}{node}", self.kinds[node])
    }

    fn xml(&self) -> String {
        let chains: Vec<String> = self
            .flows
            .iter()
            .map(|&(from, to)| format!("{}>{}", self.id(from), self.id(to)))
            .collect();
        let last = self.id(self.kinds.len() - 1);
        let stop = format!(r#"<endEvent id="{last}"><terminateEventDefinition/></endEvent>"#);
        model(
            &chains.join(" "),
            if last.starts_with("stop") { &stop } else { "" },
        )
    }

    fn flows_at(&self, is_it: impl Fn((usize, usize)) -> bool) -> Vec<usize> {
        (0..self.flows.len())
            .filter(|&flow| is_it(self.flows[flow]))
            .collect()
    }

    /// The flows into `join` that a token on `flow` can get to without passing it.
    fn reach(&self, flow: usize, join: usize) -> Vec<usize> {
        let mut seen = vec![flow];
        for position in 0.. {
            let Some(&flow) = seen.get(position) else {
                break;
            };
            let onwards = self.flows_at(|(from, _)| from == self.flows[flow].1 && from != join);
            seen.extend(
                onwards
                    .into_iter()
                    .filter(|next| !seen.contains(next))
                    .collect::<Vec<_>>(),
            );
        }
        seen.into_iter()
            .filter(|&flow| self.flows[flow].1 == join)
            .collect()
    }

    /// The sets of flows from which the node can take a token each.
    fn takings(&self, node: usize, tokens: &[u8]) -> Vec<Vec<usize>> {
        let incoming = self.flows_at(|(_, to)| to == node);
        let full: Vec<usize> = incoming
            .iter()
            .copied()
            .filter(|&flow| tokens[flow] > 0)
            .collect();
        let is_awaited = |flow: usize| {
            let reach = self.reach(flow, node);
            tokens[flow] > 0 && !reach.is_empty() && reach.iter().all(|&flow| tokens[flow] == 0)
        };
        match self.kinds[node] {
            _ if full.is_empty() => vec![],
            "and" if full != incoming => vec![],
            "or" if (0..tokens.len()).any(is_awaited) => vec![],
            "and" | "or" => vec![full],
            _ => full.into_iter().map(|flow| vec![flow]).collect(),
        }
    }

    fn givings(&self, node: usize) -> Vec<Vec<usize>> {
        let outgoing = self.flows_at(|(from, _)| from == node);
        let subset = |mask: usize| {
            (0..outgoing.len())
                .filter(|bit| mask >> bit & 1 == 1)
                .map(|bit| outgoing[bit])
                .collect()
        };
        match self.kinds[node] {
            "xor" if !outgoing.is_empty() => outgoing.iter().map(|&flow| vec![flow]).collect(),
            "or" if !outgoing.is_empty() => (1..1 << outgoing.len()).map(subset).collect(),
            _ => vec![outgoing.clone()],
        }
    }

    /// Nothing if tokens pile up without end, or there are too many states for this method.
    fn runs(&self) -> Option<BTreeSet<Run>> {
        let start: Vec<u8> = self
            .flows
            .iter()
            .map(|flow| u8::from(flow.0 == 0))
            .collect();
        let (mut waiting, mut seen, mut runs) =
            (vec![(start, Run::new())], HashSet::new(), BTreeSet::new());
        while let Some((tokens, run)) = waiting.pop() {
            if tokens.iter().sum::<u8>() > 7 || seen.len() > 20_000 {
                return None;
            } else if !seen.insert((tokens.clone(), run.clone())) {
                continue;
            } else if tokens.iter().all(|&count| count == 0) {
                runs.insert(run.clone());
            }
            for node in 1..self.kinds.len() {
                for taken in self.takings(node, &tokens) {
                    for given in self.givings(node) {
                        let mut next = tokens.clone();
                        taken.iter().for_each(|&flow| next[flow] -= 1);
                        given.iter().for_each(|&flow| next[flow] += 1);
                        if self.kinds[node] == "stop" {
                            next.fill(0);
                        }
                        let done = Vec::from_iter((self.kinds[node] == "t").then(|| self.id(node)));
                        waiting.push((next, joined(&run, &done)));
                    }
                }
            }
        }
        Some(runs)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_global_rejects: u32::MAX, ..seeded(cases()) })]

    #[test]
    fn nested_blocks_give_the_routes_and_the_order_of_their_runs(block in blocks()) {
        prop_assume!(format!("{block:?}").matches("Task").count() <= 6);
        let Spelt { xml, first, runs, .. } = spell(&block, "n");
        let start = flows(&format!("start>{first}"));
        assert_agrees(&definitions(&format!(r#"<process><startEvent id="start"/>{xml}{start}</process>"#)), &runs);
    }

    #[test]
    fn any_graph_gives_the_routes_and_the_order_of_its_runs(tangle in tangles()) {
        let runs = tangle.runs();
        prop_assume!(runs.is_some());
        assert_agrees(&tangle.xml(), &runs.unwrap());
    }
}
