//! The catalogs that role fields refer to.

use std::collections::HashSet;

use doorlog_domain::{
    Object,
    catalog::{Catalog, Entry, EntrySet},
    input::Input,
    policy::{Field, Known},
    values::text,
};
use doorlog_projections::catalog_entries::{self, CatalogEntry};
use doorlog_store::log::catalog_id;

use crate::app::{Admin, App, Failure, Result};

impl App {
    /// Admins see the inactive entries too.
    pub async fn catalog(&self, name: &str, admin: Option<&Admin>) -> Result<Vec<CatalogEntry>> {
        self.require_catalog(name)?;
        Ok(catalog_entries::list(&self.store.db, name, admin.is_none()).await?)
    }

    pub async fn set_catalog_entry(
        &self,
        admin: &Admin,
        catalog: &str,
        id: &str,
        body: &Object,
    ) -> Result<CatalogEntry> {
        self.require_catalog(catalog)?;
        let mut input = Input::new(body);
        let id = text::slug("The id", id).map_err(|message| input.problems.add("id", message)).ok();
        let name = input.required("name", |name| text::line("Name", name, 1, 255));
        let active = input.flag("active").unwrap_or(true);
        let (id, name) = input.finish(id.zip(name))?;

        let entry = Entry { name: name.clone(), active };
        let command =
            EntrySet { at: self.now(), actor: Some(admin.0.id()), catalog: catalog.into(), id: id.clone(), entry };
        let wish = |_: &Catalog| Ok(EntrySet { at: self.now(), ..command.clone() });
        self.run_on(&admin.0.caller, catalog_id(catalog), wish).await?;
        Ok(CatalogEntry { id, name, active })
    }

    fn require_catalog(&self, name: &str) -> Result<()> {
        self.policy().has_catalog(name).then_some(()).ok_or(Failure::NotFound("Catalog"))
    }

    /// Looks up the catalog entries that `body` names, so that its check can be pure.
    pub(in crate::app) async fn known(&self, body: &Object) -> Result<Known> {
        let named: HashSet<_> =
            self.policy().roles.iter().flat_map(|role| Field::references(&role.fields, body)).collect();
        let mut entries = HashSet::new();
        for (catalog, id) in named {
            if catalog_entries::is_active(&self.store.db, &catalog, &id).await? {
                entries.insert((catalog, id));
            }
        }
        Ok(Known { now: self.now(), entries })
    }
}
