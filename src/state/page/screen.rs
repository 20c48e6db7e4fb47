//! Which screen is shown, and how the page is dressed.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Screen {
    Policy,
    #[default]
    Explore,
    Compare,
    Diagnose,
    Learn,
    Lab,
    Handout,
    Homework,
}

impl Screen {
    pub(crate) const TABS: [Self; 6] = [
        Self::Policy,
        Self::Explore,
        Self::Compare,
        Self::Diagnose,
        Self::Learn,
        Self::Lab,
    ];

    /// The others have policies of their own, or only print the open one.
    pub(crate) fn shows_the_policy(self) -> bool {
        matches!(
            self,
            Self::Policy | Self::Explore | Self::Compare | Self::Diagnose
        )
    }

    /// Its spelling in the style sheets, and in links that have been sent.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Policy => "policy",
            Self::Explore => "explore",
            Self::Compare => "compare",
            Self::Diagnose => "diagnose",
            Self::Learn => "learn",
            Self::Homework => "homework",
            Self::Lab => "lab",
            Self::Handout => "handout",
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

impl Theme {
    /// Its spelling in storage and in the style sheets.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::System => "",
            Self::Light => "light",
            Self::Dark => "dark",
        }
    }

    /// An unknown key follows the system.
    pub(crate) fn from_key(key: &str) -> Self {
        [Self::Light, Self::Dark]
            .into_iter()
            .find(|theme| theme.key() == key)
            .unwrap_or_default()
    }
}

/// A phone has room for one of these at a time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Evidence {
    #[default]
    Tree,
    Policy,
    Matching,
}

#[derive(Default)]
pub(crate) struct Appearance {
    pub evidence: Evidence,
    pub presenting: bool,
    pub embedded: bool,
    pub wide_editor: bool,
    pub intro: bool,
    pub theme: Theme,
}
