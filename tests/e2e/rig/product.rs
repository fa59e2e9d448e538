//! A small product of the latest edition, sound from end to end, for tests to break.

use std::sync::LazyLock;

use serde_json::json;

use super::{Model, Space, Tree, copy_tree, tree};

pub const TALLY: &str = "# Tally\n\nA stock book for a ceramics studio.\n\n## Screens\n- Pieces: every piece in stock\n- New piece: add a piece to the stock\n- Settings: reminders and units\n";
pub const JOURNEY: &str = "journeys/first-visit.json";

impl Space {
    /// Drafted, and checked in a browser.
    pub fn product() -> Self {
        static BUILT: LazyLock<Tree> = LazyLock::new(|| {
            let space = Space::latest(TALLY).in_browser();
            space.build("").exits(0);
            tree(space.root())
        });
        let mut space = Self::empty();
        copy_tree(&BUILT, space.root());
        space.has_browser = true;
        space
    }

    /// The drafted product, and a model that answers with those very drafts.
    pub fn product_and_model() -> (Self, Model) {
        let (space, model) = (Self::product(), Model::start());
        model.learn(&space);
        model.state().is_steady = true;
        (space.asking(&model, "anthropic"), model)
    }

    /// In place of the drafted journey: the list's total must be the sum of its amounts.
    pub fn with_journey_to_a_total(self) -> Self {
        let amounts: Vec<_> = (1..=5).map(|number| format!("pieces.pieces-{number}.amount")).collect();
        let steps = json!([
            {"do": "open", "screen": "settings"},
            {"say": "Go to the list", "do": "click", "role": "link", "name": "Pieces", "screen": "pieces", "see": [format!("Total … {{{}}}", amounts.join(" + "))]},
        ]);
        self.set(JOURNEY, "/steps", steps);
        self
    }
}
