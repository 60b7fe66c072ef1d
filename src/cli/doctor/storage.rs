//! The doctor's checks of the database and NATS. They only read.

use async_nats::ConnectOptions;
use doorlog_projections::{Paging, audit_log};
use doorlog_store::{
    backup,
    db::{Db, FORMAT, format_of},
    keys::Keyring,
    sql,
};
use serde_json::Value;

use super::{Finding, Times, fault};
use crate::{
    config::{Nats, Settings},
    storage,
    subscribers::Broker,
};

pub async fn database(settings: &Settings, times: &mut Times) -> Result<Finding, Finding> {
    let name = storage::describe(settings);
    if !storage::exists(settings) {
        // A file without a name leaves no trace.
        let nearest = settings.data_dir.ancestors().find(|path| path.exists()).unwrap_or(".".as_ref());
        let unfit = |error| {
            fault(format!("{}: {error}", nearest.display()), "Set data_dir to a folder that this user may write to")
        };
        return tempfile::tempfile_in(nearest)
            .map(|_| Finding::Fine(format!("{name} will be made at the first start")))
            .map_err(unfit);
    }
    let mend = match settings.database.url {
        Some(_) => "Check that PostgreSQL runs, and the host, user, password, database and sslmode in database.url",
        None => "Check that this user may read and write data_dir, and that its disk has room",
    };
    let db = storage::connect_as_it_is(settings).await.map_err(|error| fault(error, mend))?;
    let finding = examine(&db, settings, times).await.map_err(|error| fault(error, mend));
    db.close().await;
    finding
}

async fn examine(db: &Db, settings: &Settings, times: &mut Times) -> doorlog_store::Result<Finding> {
    let (name, schema) = (storage::describe(settings), db.schema().await?);
    if let Db::Postgres(_) = db {
        db.value(sql!("SELECT clock_timestamp()")).await?.inspect(|time| times.note("the database", *time));
        if db.value(sql!("SELECT pg_is_in_recovery() OR current_setting('transaction_read_only') = 'on'")).await?
            == Some(true)
        {
            return Ok(fault(format!("{name} is read-only"), "Point database.url at the primary"));
        }
        let may_create = sql!("SELECT coalesce(has_schema_privilege(current_schema(), 'CREATE'), false)");
        if schema == 0 && db.value(may_create).await? != Some(true) {
            return Ok(fault(
                "this user may not make tables",
                "Give it a schema of its own, or GRANT CREATE ON SCHEMA public",
            ));
        }
    }
    if schema == 0 {
        return Ok(Finding::Fine(format!("{name} is empty; the first start makes its tables")));
    }
    let format = match format_of(schema) {
        Ok(format) => format,
        Err(error) => return Ok(fault(error, "Run the version of Doorlog that wrote it, or a later one")),
    };
    if Keyring::exists(db).await? {
        let opens = async { anyhow::Ok(backup::check_master_key(db, &storage::master_key(settings)?).await?) };
        if let Err(error) = opens.await {
            return Ok(fault(error, "Give the key that this data was written with, as master_key or in master.key"));
        }
    }
    times.last_event =
        audit_log::list(db, &Default::default(), Paging::first(1)).await?.items.first().map(|entry| entry.at);
    Ok(match format {
        FORMAT => Finding::Fine(format!("{name} is at format {FORMAT}, and the master key opens it")),
        _ => {
            Finding::Doubt(format!("{name} is at format {format}"), "Make a backup; the next start migrates it".into())
        }
    })
}

pub async fn nats(settings: &Nats) -> Result<Finding, Finding> {
    let broker = Broker::connect_with(ConnectOptions::new(), settings).await;
    let broker =
        broker.map_err(|error| fault(error, "Check that NATS runs, and nats.url, nats.credentials and nats.ca"))?;
    let Some(Broker { context, .. }) = broker else { return Ok(Finding::Fine("not used".into())) };
    // Read as plain JSON, since the client's own type wants fields that nats-server 2.9 does not send.
    const ENABLE: &str = "Start nats-server with --jetstream, and enable it for this account";
    let account: Value = context.request("INFO", &()).await.map_err(|error| fault(error, ENABLE))?;
    if let Some(refusal) = account["error"]["description"].as_str() {
        return Err(fault(refusal, ENABLE));
    }
    if context.get_stream(&settings.stream).await.is_ok() {
        return Ok(Finding::Fine(format!("the stream {} is there", settings.stream)));
    }
    if settings.replicas > 1 && context.client().server_info().cluster.is_none() {
        return Err(fault("this server is in no cluster", "Set nats.replicas to 1"));
    }
    let is_passed =
        |limit: &str| account["limits"][limit].as_u64().is_some_and(|most| most > 0 && settings.max_bytes > Some(most));
    if is_passed("max_storage") || is_passed("storage_max_stream_bytes") {
        return Err(fault("the stream would be larger than this account allows", "Lower nats.max_bytes"));
    }
    let tiers = account["tiers"].as_object().into_iter().flat_map(|tiers| tiers.values());
    let demands_size = tiers.chain([&account]).any(|tier| tier["limits"]["max_bytes_required"] == true);
    if demands_size && settings.max_bytes.is_none() {
        return Err(fault("this account demands a size for each stream", "Set nats.max_bytes, in bytes"));
    }
    Ok(Finding::Fine(format!("connected; the first start makes the stream {}", settings.stream)))
}
