//! `doorlog doctor`: tries all that the settings name, and says how to mend what fails.

mod outside;
mod storage;

use std::time::Duration;

use anyhow::{Result, ensure};
use doorlog_domain::{Time, values::Email};

use super::say;
use crate::{clock, config::Settings};

const PATIENCE: Duration = Duration::from_secs(30);

enum Finding {
    Fine(String),
    /// What is wrong, and its mend. It works all the same.
    Doubt(String, String),
    Fault(String, String),
}

fn fault(cause: impl std::fmt::Display, mend: impl Into<String>) -> Finding {
    Finding::Fault(format!("{cause:#}"), mend.into())
}

/// What the checks learn of the time on their way.
#[derive(Default)]
struct Times {
    /// Another machine, and how many seconds its clock is ahead of ours.
    others: Vec<(&'static str, i64)>,
    last_event: Option<Time>,
}

impl Times {
    fn note(&mut self, whose: &'static str, time: Time) {
        self.others.push((whose, (time - clock::wall()).num_seconds()));
    }

    fn judge(&self) -> Finding {
        const MEND: &str = "Keep all machines on network time, as with `timedatectl set-ntp true`";
        if let Some((whose, ahead)) = self.others.iter().find(|(_, ahead)| ahead.abs() > 2) {
            return fault(format!("it differs from that of {whose} by {} seconds", ahead.abs()), MEND);
        }
        if let Some(last) = self.last_event.filter(|last| *last > clock::wall() + Duration::from_secs(10)) {
            return fault(format!("the newest event lies in the future, at {last}"), MEND);
        }
        Finding::Fine(match self.others.first() {
            Some((whose, _)) => format!("agrees with {whose}"),
            None => format!("{}; there is no other to compare it with", clock::wall().format("%F %T UTC")),
        })
    }
}

pub async fn run(settings: &Settings, mail_to: Option<Email>) -> Result<()> {
    let (mut times, mut faults) = (Times::default(), 0);
    let mut tell = |subject: &str, finding: Finding| {
        faults += usize::from(matches!(finding, Finding::Fault(..)));
        match finding {
            Finding::Fine(what) => say!("ok    {subject}: {what}"),
            Finding::Doubt(what, mend) => say!("warn  {subject}: {what}\n      {mend}"),
            Finding::Fault(what, mend) => say!("FAIL  {subject}: {what}\n      {mend}"),
        }
    };
    settings.warnings().iter().for_each(|warning| say!("warn  {warning}"));
    match crate::server::check_files(settings) {
        Ok(()) => tell("settings", Finding::Fine(format!("preset {}", settings.preset))),
        Err(error) => tell("settings", fault(error, "Mend the setting or the file that it names")),
    }
    tell("database", in_time(storage::database(settings, &mut times)).await);
    tell("NATS", in_time(storage::nats(&settings.nats)).await);
    tell("mail", in_time(outside::mail(settings, mail_to)).await);
    tell("SMS", in_time(outside::sms(settings)).await);
    for provider in crate::providers::social::Provider::all(settings).unwrap_or_default() {
        tell(&format!("social.{}", provider.name), in_time(outside::social(settings, &provider)).await);
    }
    tell("public URL", in_time(outside::public_url(settings, &mut times)).await);
    tell("clock", times.judge());
    ensure!(faults == 0, "{faults} of the checks failed");
    Ok(())
}

/// A check gives up early with `Err`; that is a finding like any other.
async fn in_time(check: impl Future<Output = Result<Finding, Finding>>) -> Finding {
    match tokio::time::timeout(PATIENCE, check).await {
        Ok(Ok(finding) | Err(finding)) => finding,
        Err(_) => fault("no answer", "Check its host and port, and any firewall on the way"),
    }
}
