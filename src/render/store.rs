//! The store: one typed module that holds every entity's records.

use std::sync::Arc;

use serde_json::json;

use super::template;
use crate::{
    artifact::{path, sitemap::Sitemap},
    engine::{
        content::Content,
        hash::Hash,
        source::{self, Read, Source},
    },
};

/// `name` is its key in the browser's storage. An entity with no file of types is left out.
pub fn file(name: &str, sitemap: &Sitemap, source: &dyn Source, with_samples: bool) -> Read<Arc<Content>> {
    let types = source::all(sitemap.entities.iter().map(|entity| source.read(&path::entity(&entity.id))))?;
    let read_samples = |id: &str| if with_samples { source.read(&path::samples(id)) } else { Ok(None) };
    let samples = source::all(sitemap.entities.iter().map(|entity| read_samples(&entity.id)))?;
    let typed = sitemap.entities.iter().zip(&types).zip(&samples).filter(|((_, types), _)| types.is_some());
    let entities: Vec<_> =
        typed.map(|((entity, _), samples)| json!({"id": entity.id, "has_samples": samples.is_some()})).collect();
    let digest = Hash::of_all(types.iter().chain(&samples).flatten().map(|file| file.hash)).short();
    let version = u32::from_str_radix(&digest[..7], 16).unwrap_or_default();
    let context = json!({"name": name, "entities": entities, "version": version});
    Ok(Content::new(path::STORE, template::fill(include_str!("store.ts.tpl"), &context)))
}
