//! Supabase and other hosts with a web API grant each new table to roles that anyone on the internet has.

use super::Tx;
use crate::{Result, sql};

/// The grants on tables of this schema that default privileges gave to such a role: PUBLIC, one that is named
/// like PostgREST's, or one that may write though it is only switched to, as nobody else logs in with its rights.
const OPEN: &str = "\
    SELECT DISTINCT CAST(c.relname AS text) AS name, coalesce(quote_ident(r.rolname), 'PUBLIC') AS role \
    FROM pg_class c CROSS JOIN aclexplode(c.relacl) held \
    JOIN pg_default_acl d ON d.defaclrole = c.relowner AND d.defaclnamespace IN (0, c.relnamespace) \
    JOIN aclexplode(d.defaclacl) given ON given.grantee = held.grantee \
    LEFT JOIN pg_roles r ON r.oid = held.grantee \
    WHERE pg_table_is_visible(c.oid) AND held.grantee <> c.relowner AND ( \
        r.oid IS NULL OR r.rolname ~ '(^|_)(anon|anonymous|authenticated)(_|$)' \
        OR given.privilege_type = 'INSERT' AND NOT EXISTS (SELECT 1 FROM pg_roles heir \
            WHERE heir.rolcanlogin AND NOT heir.rolsuper AND heir.oid <> c.relowner AND pg_has_role(heir.oid, r.oid, 'USAGE')))";

impl Tx {
    /// What an operator has granted to other roles stays.
    pub(super) async fn close_to_the_public(&mut self, ours: impl Iterator<Item = &'static str>) -> Result<()> {
        let ours: Vec<_> = ours.collect();
        for grant in self.fetch(sql!(OPEN)).await? {
            let (name, role): (String, String) = (grant.get("name")?, grant.get("role")?);
            if ours.contains(&name.as_str()) {
                self.script(&format!("REVOKE ALL ON {name} FROM {role} CASCADE")).await?;
            }
        }
        Ok(())
    }
}
