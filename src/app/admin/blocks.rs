//! Shutting an address or a range out of logins, sign-ups and the routes that send messages, for a time.

use doorlog_domain::{
    Object, Time,
    input::Input,
    server::{Deed, Server},
    span::Span,
};
use doorlog_store::{
    db::Batch,
    tables::blocks::{self, Block},
};
use ipnet::IpNet;
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::app::{
    Admin, App, Caller, Failure, Result,
    query::{self, bounds},
};

const MOST_BLOCKS: usize = 1000;
const LONGEST: Span = Span::days(366);

#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BlockView {
    pub id: Uuid,
    /// An address or a CIDR block.
    pub address: String,
    pub actor: Option<Uuid>,
    #[schema(value_type = String, format = DateTime)]
    pub created_at: Time,
    #[schema(value_type = String, format = DateTime)]
    pub expires_at: Time,
}

impl From<Block> for BlockView {
    fn from(Block { id, network, actor, created_at, expires_at }: Block) -> Self {
        Self { id, address: network, actor, created_at, expires_at }
    }
}

fn network(typed: &str) -> Result<IpNet, String> {
    query::network(typed).map_err(|_| "Expected an IP address, or a CIDR block such as 203.0.113.0/24".into())
}

impl App {
    pub(in crate::app) async fn refuse_blocked(&self, caller: &Caller) -> Result<()> {
        let Some(ip) = caller.client.ip else { return Ok(()) };
        if blocks::list(&self.store.db, Some((ip, ip)), self.now()).await?.is_empty() {
            Ok(())
        } else {
            Err(Failure::Forbidden("Your address is blocked for now. Please try again later."))
        }
    }

    pub async fn blocks(&self, _: &Admin) -> Result<Vec<BlockView>> {
        Ok(blocks::list(&self.store.db, None, self.now()).await?.into_iter().map(Into::into).collect())
    }

    pub async fn block(&self, admin: &Admin, body: &Object) -> Result<BlockView> {
        let (mut input, caller) = (Input::new(body), &admin.0.caller);
        let network = input.required("address", |typed| match network(typed)? {
            own if caller.client.ip.is_some_and(|ip| own.contains(&ip.to_canonical())) => {
                Err("This would block your own address".into())
            }
            network => Ok(network),
        });
        let duration = input.optional("duration", |typed| {
            let span = typed.trim().parse().ok().filter(|span| (Span::seconds(1)..=LONGEST).contains(span));
            span.ok_or_else(|| "Expected a duration of at most a year, such as 30m, 12h or 7d".into())
        });
        let (network, now) = (input.finish(network)?, self.now());
        let name = if network.prefix_len() == network.max_prefix_len() {
            network.addr().to_string()
        } else {
            network.to_string()
        };
        let expires_at = now + duration.unwrap_or(Span::days(1));
        let block = Block { id: Uuid::new_v4(), network: name, actor: caller.actor, created_at: now, expires_at };
        let plan = || async {
            if self.blocks(admin).await?.len() >= MOST_BLOCKS {
                return Err(Failure::InvalidState("There can be 1,000 blocks at most. Block a range instead".into()));
            }
            let mut batch = Batch::default();
            blocks::add(&mut batch, block.clone(), bounds(network));
            Ok(Some((Deed::AddressBlocked { block_id: block.id, until: expires_at }, batch)))
        };
        self.record(caller, Server::BLOCKS, plan).await?;
        Ok(block.into())
    }

    pub async fn unblock(&self, admin: &Admin, id: Uuid) -> Result<()> {
        self.lift(&admin.0.caller, id).await
    }

    /// For the operator: lifts every block that covers any of `address`, or all. Gives what they covered.
    pub async fn unblock_address(&self, address: Option<&str>) -> Result<Vec<String>> {
        let range = address.map(network).transpose().map_err(|cause| Failure::field("address", cause))?.map(bounds);
        let covering = blocks::list(&self.store.db, range, self.now()).await?;
        for block in &covering {
            self.lift(&Caller::default(), block.id).await?;
        }
        Ok(covering.into_iter().map(|block| block.network).collect())
    }

    async fn lift(&self, caller: &Caller, id: Uuid) -> Result<()> {
        let plan = || async {
            let all = blocks::list(&self.store.db, None, self.now()).await?;
            all.iter().find(|block| block.id == id).ok_or(Failure::NotFound("Block"))?;
            let mut batch = Batch::default();
            blocks::remove(&mut batch, id);
            Ok(Some((Deed::AddressUnblocked { block_id: id }, batch)))
        };
        self.record(caller, Server::BLOCKS, plan).await
    }
}
