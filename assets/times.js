// Shows each time in the reader's own zone.

const format = new Intl.DateTimeFormat(document.documentElement.lang || undefined, {
  day: "numeric", month: "short", year: "numeric", hour: "numeric", minute: "2-digit", timeZoneName: "short",
});

for (const time of document.querySelectorAll("time")) {
  const moment = Date.parse(time.dateTime);
  if (Number.isNaN(moment)) continue;
  time.title = time.textContent ?? "";
  time.textContent = format.format(moment);
}
