//! What a kind of figure supplies, and how it is put under a title and a legend.

use crate::figure::settings::Settings;
use crate::scene::header::Entry;
use crate::text::sentences::AltText;
use crate::{Error, MAX_SIDE, Rect, Scene};
use serde_json::Value;

/// The keys that every figure of policies reads.
pub(crate) const POLICY_KEYS: &[&str] = &["policy", "depth", "every", "labels", "frames"];

pub(crate) trait Kind: Sync {
    /// Its value of the key `kind`.
    fn name(&self) -> &'static str;

    /// Its name in a menu.
    fn title(&self) -> &'static str;

    /// The keys that it reads, besides those that every kind does.
    fn keys(&self) -> Vec<&'static str>;

    /// The keys that it cannot do without.
    fn required(&self) -> &'static [&'static str] {
        &["policy", "depth"]
    }

    /// The keys whose defaults are its own.
    fn defaults(&self) -> Vec<(&'static str, Value)> {
        Vec::new()
    }

    /// The height that suits it at this width, without the title and the legend.
    fn height(&self, settings: &Settings, width: i32, em: i32) -> i32;

    /// The legend to stand above `area`.
    fn legend(&self, _scene: &Scene, _settings: &Settings, _area: Rect) -> Vec<Entry> {
        Vec::new()
    }

    /// It may add to the scene's description what only the layout can tell, which then follows [`Kind::describe`]'s.
    fn draw(&self, scene: &mut Scene, settings: &Settings, area: Rect) -> Result<(), Error>;

    fn describe(&self, settings: &Settings) -> Result<AltText, Error>;
}

pub(crate) fn compose(kind: &dyn Kind, settings: &Settings) -> Result<Scene, Error> {
    let width = settings.width;
    // Text grows with a poster.
    let em = (width / 100).min(settings.height.map_or(i32::MAX, |height| height / 56)).max(12);
    let margin = if settings.axes && width >= 10 * em { em * 3 / 4 } else { 0 };
    let height = settings.height.unwrap_or_else(|| {
        // The header's height does not depend on the figure's, given enough of it.
        let mut area = Rect::new(margin..width - margin * 3 / 2, 0..60 * em);
        header(kind, &mut Scene::new(width, 0, settings, em), settings, &mut area);
        (area.top + kind.height(settings, width, em)).min(MAX_SIDE as i32)
    });
    let mut scene = Scene::new(width, height, settings, em);
    let vertical = if height >= 6 * em { margin } else { 0 };
    let mut area = Rect::new(margin..width - margin * 3 / 2, vertical..height - vertical);
    header(kind, &mut scene, settings, &mut area);
    kind.draw(&mut scene, settings, area)?;

    let AltText { title, description } = kind.describe(settings)?;
    scene.title = settings.title.clone().unwrap_or(title);
    scene.description = settings.description.clone().unwrap_or(description + &scene.description);
    Ok(scene)
}

fn header(kind: &dyn Kind, scene: &mut Scene, settings: &Settings, area: &mut Rect) {
    if let Some(title) = &settings.title {
        scene.heading(area, title);
    }
    if scene.has_legend(settings, *area) {
        let entries = kind.legend(scene, settings, *area);
        scene.legend(area, &entries);
    }
}
