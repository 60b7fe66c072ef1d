### Model-written from en.ftl, and not reviewed by a native speaker.

## The language itself

language-name = Deutsch
language-direction = ltr

## Used on many pages

back-to-login = Zurück zur Anmeldung
cancel = Abbrechen
continue = Weiter
done = Fertig
download = Herunterladen
email = E-Mail
log-in = Anmelden
older = Ältere
one-moment = Einen Moment
one-more-step = Noch ein Schritt
password = Passwort
phone = Telefon
register = Registrieren
verify = Bestätigen
your-account = Ihr Konto
other-account = Anderes Konto verwenden
send-link = Link senden
unknown-address = einer unbekannten Adresse
yes = Ja
no = Nein
list-comma = { $first }, { $second }
list-or = { $first } oder { $second }
browser-on-system = { $browser } unter { $system }
date = { $day }.{ $month }.{ $year }
time = { $date }, { $clock } UTC
span-second = { $count } { $count ->
    [one] Sekunde
   *[other] Sekunden
  }
span-minute = { $count } { $count ->
    [one] Minute
   *[other] Minuten
  }
span-hour = { $count } { $count ->
    [one] Stunde
   *[other] Stunden
  }
span-day = { $count } { $count ->
    [one] Tag
   *[other] Tage
  }

## The frame

frame-skip = Zum Inhalt springen
frame-main = Hauptmenü
frame-console = Konsole
frame-account = Konto
frame-log-out = Abmelden
frame-terms = Bedingungen
frame-privacy = Datenschutz
frame-language = Sprache

## Forms

form-correct = Bitte korrigieren Sie die markierten Felder.
form-optional = (optional)
form-not-offered = { $entry } (nicht mehr verfügbar)
form-choose = Auswählen…
form-name = Vollständiger Name
form-first-name = Vorname
form-last-name = Nachname
form-username = Benutzername
form-image = Adresse Ihres Bildes
form-phone-hint = Mit Ländervorwahl, z. B. { $example }
form-new-password = Neues Passwort
form-strength = Passwortstärke
form-confirm-password = Passwort bestätigen
form-current-password = Aktuelles Passwort
form-log-in-again = Melden Sie sich erneut an
form-log-in-to-change = { $link }, um dies zu ändern.
form-captcha-script = Die Prüfung, dass Sie kein Roboter sind, benötigt JavaScript.
form-or = oder
form-continue-with = Weiter mit { $provider }

## Shown by the pages' scripts

script-fill-in = Bitte füllen Sie dieses Feld aus
script-mismatch = Die Passwörter stimmen nicht überein
script-too-short = Bitte verwenden Sie mindestens { $least } Zeichen
script-not-valid = Bitte prüfen Sie diese Eingabe
script-easily-guessed = Dieses Passwort ist leicht zu erraten. Ein längeres ist sicherer.
script-weak = Schwach
script-medium = Mittel
script-strong = Stark
script-countdown = { $action } in { $seconds } s
script-show = Zeigen
script-hide = Verbergen
script-copied = Kopiert
script-reload = Bitte laden Sie die Seite neu und versuchen Sie es noch einmal.
script-passkey-held = Dieser Authenticator enthält bereits einen Passkey für Ihr Konto.
script-passkey-unused = Es wurde kein Passkey verwendet. Bitte versuchen Sie es erneut.
script-passkey-refused = Der Browser hat abgelehnt: { $cause }
script-passkey-host = Passkeys benötigen einen Hostnamen.
script-log-in-at = Auf { $host } anmelden

## Welcome, terms and privacy

landing-title = Willkommen
landing-heading = Willkommen bei { $brand }
landing-logged-in = Sie sind als { $name } angemeldet.
landing-lead = Erstellen Sie in einer Minute ein Konto oder melden Sie sich mit Ihrem bestehenden an.
terms-heading = Nutzungsbedingungen
terms-unpublished = { $brand } hat auf dieser Seite keine Nutzungsbedingungen veröffentlicht. Fragen Sie den Betreiber danach, bevor Sie zustimmen.
terms-version = Ihre Zustimmung wird mit der Version der Bedingungen gespeichert, derzeit { $version }.
privacy-kept = Dieser Anmeldedienst speichert Ihre Profilangaben, einen Hash Ihres Passworts sowie Zeitpunkt, Netzwerkadresse und Browser jeder Anmeldung und Änderung. Seine Cookies halten Sie angemeldet und schützen seine Formulare.
privacy-account = Ihrem Konto
privacy-rights = In { $link } können Sie all diese Daten herunterladen oder löschen lassen.
privacy-ask = Was { $brand } sonst mit Ihren Daten macht, erfahren Sie beim Betreiber.

## Signing up

register-heading = Konto erstellen
register-finish = Registrierung abschließen
register-resend = Bestätigung erneut senden
register-role = Ich registriere mich als
register-contact = Kontakt per
register-approval = Konten mit der Rolle { $role } gibt ein Administrator vor der ersten Anmeldung frei.
register-method = Anmelden mit
register-by-password = Passwort
register-by-code = Einmalcode
register-terms = Nutzungsbedingungen
register-privacy = Datenschutzerklärung
register-agree = Ich akzeptiere die { $terms } und die { $privacy }
register-submit = Konto erstellen
register-have-account = Sie haben schon ein Konto?
register-closed-heading = Die Registrierung ist geschlossen
register-closed = Konten bei { $brand } gibt es nur auf Einladung. Wenn Sie eine haben, öffnen Sie den Link darin.
invitation-heading = Einladung annehmen
invitation-lead = Sie sind als { $account } zu { $brand } eingeladen.
invitation-approval = Ein Administrator prüft diese Angaben vor Ihrer ersten Anmeldung.
invitation-submit = Annehmen und anmelden
invitation-other = Diese Einladung gilt für { $account }, Sie sind aber als { $me } angemeldet.
invitation-switch = Abmelden und annehmen
invitation-stay = In meinem Konto bleiben
invitation-dead = Bitten Sie die Person, die Sie eingeladen hat, um eine neue Einladung.
setup-title = Einrichtung
setup-heading = Ersten Administrator anlegen
setup-lead = Dieses Konto kann alle anderen einsehen und ändern. Sobald es angelegt ist, wird der Link ungültig.
setup-submit = Administrator anlegen

## Links and codes

check-mail-heading = Prüfen Sie Ihr Postfach
check-mail-sent = Wir haben einen Link an { $to } gesendet. Öffnen Sie ihn, um Ihre E-Mail-Adresse zu bestätigen. Falls Sie ihn nicht finden, sehen Sie im Spam-Ordner nach.
check-mail-sent-for = Wir haben einen Link an die Adresse von { $to } gesendet. Öffnen Sie ihn, um Ihre E-Mail-Adresse zu bestätigen. Falls Sie ihn nicht finden, sehen Sie im Spam-Ordner nach.
check-mail-again = Link erneut senden
check-mail-got-code = Stattdessen einen Code erhalten?
check-mail-enter = Code eingeben
code-heading = Geben Sie Ihren Code ein
code-maybe-sent = Falls sich { $to } per Code anmeldet, haben wir einen sechsstelligen Code gesendet.
code-sent = Wir haben einen sechsstelligen Code an { $to } gesendet.
code-tries-left = { $problem }. Noch { $count } { $count ->
    [one] Versuch
   *[other] Versuche
  }.
code-label = Code
code-resend = Code erneut senden
code-have-password = Sie haben ein Passwort?
code-use-password = Damit anmelden
code-got-link = Stattdessen einen Link erhalten? Öffnen Sie ihn, und Sie sind fertig.
verify-heading = E-Mail-Adresse bestätigen
verify-lead = Bestätigen Sie, dass diese Adresse Ihnen gehört und Sie sie bei { $brand } angegeben haben.
verify-submit = E-Mail bestätigen

## Logging in and out

login-by-email = E-Mail
login-by-username = Benutzername
login-by-phone = Telefon
login-remember = Angemeldet bleiben
login-forgot = Passwort vergessen?
login-send-code = Anmeldecode senden
login-passkey = Mit Passkey anmelden
login-new = Neu hier?
logout-title = Abmelden?
logout-heading = Von { $brand } abmelden?
logout-lead = Damit werden Sie in diesem Browser auch von Ihren Anwendungen abgemeldet.
logout-yes = Ja, abmelden
logout-stay = Angemeldet bleiben
forgot-title = Passwort vergessen
forgot-heading = Passwort vergessen?
forgot-lead = Wir senden Ihnen einen Link, mit dem Sie ein neues festlegen können.
forgot-identifier = E-Mail oder Telefon
reset-heading = Neues Passwort wählen
reset-lead = Damit werden Sie auch überall abgemeldet.
reset-submit = Passwort festlegen
reset-logins = Diese Zugänge führen ohne Passwort in Ihr Konto und funktionieren weiterhin. Entfernen Sie alle, die Sie nicht selbst verknüpft haben.
reset-remove = { $provider } entfernen

## Notices

notice-verified-heading = Bestätigt
notice-verified = Vielen Dank. Ihre Kontaktdaten sind bestätigt.
notice-to-account = Zu Ihrem Konto
notice-pending-heading = Freigabe ausstehend
notice-pending = Die Freigabe steht noch aus: Ein Administrator prüft Ihr Konto. Wir teilen Ihnen die Entscheidung mit.
notice-locked-heading = Ihr Konto ist gesperrt
notice-locked = Es gab zu viele fehlgeschlagene Anmeldungen. Warten Sie { $wait } oder heben Sie die Sperre jetzt mit einem neuen Passwort auf.
notice-reset = Passwort zurücksetzen
notice-set-password = Ihre Adresse ist bestätigt. Da sie bei mehreren Registrierungen angegeben wurde, haben wir Ihnen einen Link zum Festlegen Ihres Passworts gesendet.
not-me-heading = War diese Anmeldung nicht von Ihnen?
not-me-lead = Sie werden auf allen Geräten abgemeldet und erhalten einen Link, um ein neues Passwort festzulegen. Ihr Passwort gilt dann nicht mehr, und jeder Zugang, der mit dieser Anmeldung hinzukam, wird entfernt.
not-me-submit = Alle Sitzungen beenden
not-me-done = Alle Sitzungen sind beendet
not-me-sent = Ein Link zum Festlegen eines neuen Passworts ist unterwegs. Das alte Passwort gilt nicht mehr.
not-me-changed = Falls die E-Mail-Adresse des Kontos geändert wurde, bitten Sie einen Administrator, sie wiederherzustellen.
notice-reset-sent-heading = Prüfen Sie Ihre Nachrichten
notice-reset-sent = Falls es dieses Konto gibt, ist ein Link zum Festlegen eines neuen Passworts unterwegs.
notice-logged-in = Sie sind angemeldet
notice-go-on = Als { $me } weiter zu { $application }?
notice-dead-link = Dieser Link ist nicht mehr gültig
notice-sentence = { $problem }.
notice-new-link = Neuen Link anfordern
notice-log-in-for-link = Für neuen Link anmelden
notice-error = Das hat nicht geklappt
notice-start = Zur Startseite
notice-finished = Hier ist nichts mehr zu tun

## The account

account-since = { $role } seit { $date }
account-profile = Profil
account-security = Sicherheit
account-factors = Zweiter Faktor
account-applications = Anwendungen
account-data = Ihre Daten
account-go-on = Weiter zu { $application }
profile-save = Profil speichern
profile-language-automatic = Wie im Browser eingestellt
profile-approved = Wie freigegeben
profile-admin-only = Nur ein Administrator kann dies ändern.
profile-contacts = Kontaktdaten
profile-pending-email = Wird zu { $to } geändert, sobald Sie den dorthin gesendeten Link öffnen.
profile-pending-phone = Wird zu { $to } geändert, sobald Sie den Code eingeben.
profile-verify-phone = Nummer bestätigen
profile-password-hint = Zum Ändern Ihrer E-Mail-Adresse oder einer bestätigten Telefonnummer
profile-save-contacts = Kontaktdaten speichern
security-change-password = Passwort ändern
security-set-password = Passwort festlegen
security-save-password = Passwort speichern
security-logins = Weitere Zugänge
security-disconnect = Trennen
security-connect = Verknüpfen
security-sessions = Sitzungen
security-when-and-where = { $time } von { $address }
security-this-one = Diese Sitzung
security-end = Beenden
security-history = Anmeldeverlauf
security-with-factor = { $method } und zweiter Faktor
security-times = { $count }-mal
data-download-heading = Ihre Daten herunterladen
data-download = Ihr Profil, Ihre Sitzungen, Anmeldungen und alle Änderungen in einer JSON-Datei.
data-delete-heading = Ihr Konto löschen
data-delete = Ihr Name, Ihre Kontaktdaten, Adressen und Ihr Verlauf werden gelöscht. Das lässt sich nicht rückgängig machen.
data-delete-confirm = Ich möchte mein Konto endgültig löschen
data-delete-submit = Mein Konto löschen

## Second factors

factor-title = Zweiter Faktor
factor-confirm = Bestätigen Sie, dass Sie es sind
factor-trust = Auf diesem Gerät nicht mehr fragen
factor-code = Code aus der App
factor-use-passkey = Passkey verwenden
factor-use-recovery = Notfallcode verwenden
factor-recovery-code = Notfallcode
factor-use-code = Diesen Code verwenden
factor-lost = Alle verloren? Ein Administrator kann Ihre zweiten Faktoren entfernen.
factor-set-up = Zweiten Faktor einrichten
factor-needed = Ihr Konto benötigt einen, bevor Sie sich anmelden können.
factor-log-in-again = { $link } und kehren Sie dann hierher zurück.
totp-heading = Authenticator-App
totp-set-up = Authenticator-App einrichten
totp-is-on = Bei der Anmeldung wird der Code aus der App abgefragt.
totp-on = Aktiv
totp-remove = App entfernen
totp-lead = Eine App auf Ihrem Telefon zeigt einen Code, der dann bei der Anmeldung abgefragt wird.
totp-scan = Scannen Sie dies mit Ihrer Authenticator-App
totp-picture = QR-Code
totp-key = Oder geben Sie diesen Schlüssel ein:
totp-turn-on = Aktivieren
passkey-heading = Passkeys
passkey-lead = Melden Sie sich mit Fingerabdruck, Gesicht, PIN oder Sicherheitsschlüssel an.
passkey-name = Name dieses Passkeys
passkey-rename = Umbenennen
passkey-remove = Entfernen
passkey-last-used = Zuletzt verwendet: { $time }
passkey-unused = Noch nicht verwendet
passkey-second-only = nur als zweiter Faktor
passkey-new-name = Name des neuen Passkeys
passkey-add = Passkey hinzufügen
passkey-script = Ein Passkey benötigt JavaScript.
recovery-title = Notfallcodes
recovery-left = Sie haben noch { $count }.
recovery-renew = Neue Codes erstellen
recovery-heading = Bewahren Sie Ihre Notfallcodes auf
recovery-lead = Jeder ersetzt einmal Ihren zweiten Faktor. Die Codes werden nicht noch einmal angezeigt, und frühere gelten nicht mehr.
recovery-copy = Kopieren
recovery-print = Drucken
trusted-heading = Vertrauenswürdige Geräte
trusted-device = Ein Gerät
trusted-until = Von { $address }, bis { $time }
trusted-stop = Nicht mehr vertrauen
passwordless-heading = Ohne Passwort anmelden
passwordless-lead = Sobald Sie sich anders anmelden können, etwa mit einem Passkey, können Sie Ihr Passwort entfernen.
passwordless-submit = Mein Passwort entfernen

## Applications

application-entering = um mit { $application } fortzufahren
application-you-are = Sie sind als { $me } angemeldet.
application-withdraw = Widerrufen
application-log-out = Abmelden
application-none = Sie sind bei keiner Anwendung angemeldet.
scope-openid = Erkennen, welches Konto Ihres ist
scope-profile = Ihren Namen, Ihr Bild und Ihre Rolle sehen
scope-email = Ihre E-Mail-Adresse sehen
scope-phone = Ihre Telefonnummer sehen
scope-groups = Ihre Gruppen sehen
scope-offline_access = Nach Ihrer Abmeldung verbunden bleiben
scope-doorlog-account = Ihr Konto einsehen und ändern, außer Passwörtern, zweiten Faktoren und Kontaktdaten
scope-doorlog-events = Die Ereignisse aller Konten lesen
scope-doorlog-admin = In Ihrem Namen als Administrator handeln
consent-resource = { $resource } in Ihrem Namen nutzen
consent-heading = { $application } zulassen?
consent-device = Fahren Sie nur fort, wenn Sie dies selbst gestartet haben, auf einem Gerät, das { $code } anzeigt.
consent-unchecked = Diese Anwendung hat ihren Namen selbst gewählt, und niemand hat ihn geprüft. Ihre Anmeldung geht an { $address }.
consent-lead = Die Anwendung darf dann:
consent-allow = Zulassen
barred-title = Kein Zugriff
barred-heading = Sie haben keinen Zugriff auf { $application }
barred-role = Der Zugriff erfordert die Rolle { $roles }, Ihre Rolle ist { $role }. Ein Administrator kann das ändern.
barred-group = Zugriff haben Mitglieder der Gruppe { $groups }, und Sie gehören nicht dazu. Ein Administrator kann Sie hinzufügen.
barred-factor = { $application } erfordert einen zweiten Faktor, und Ihr Konto hat noch keinen.
barred-email = { $application } erfordert eine bestätigte E-Mail-Adresse, und { $email } ist noch nicht bestätigt.
barred-inactive = Ihr Konto ist nicht aktiv.
barred-send-link = Link senden
barred-again = Erneut versuchen
device-heading = Gerät verbinden
device-code = Der Code, den das Gerät anzeigt
device-connected = Das Gerät ist verbunden
device-not-connected = Das Gerät ist nicht verbunden
device-close = Sie können diese Seite schließen und zu { $application } zurückkehren.

## Short confirmations

toast-profile-saved = Ihr Profil wurde gespeichert
toast-open-link = Öffnen Sie den Link, den wir an { $to } gesendet haben
toast-contacts-saved = Ihre Kontaktdaten wurden gespeichert
toast-password-changed = Ihr Passwort wurde geändert
toast-session-ended = Die Sitzung wurde beendet
toast-login-connected = Der Zugang wurde verknüpft
toast-login-disconnected = Der Zugang wurde getrennt
toast-application-withdrawn = Die Anwendung hat keinen Zugriff mehr
toast-account-deleted = Ihr Konto wurde gelöscht
toast-message-sent = Eine neue Nachricht ist unterwegs
toast-passkey-added = Der Passkey wurde hinzugefügt
toast-passkey-removed = Der Passkey wurde entfernt
toast-passkey-renamed = Der Passkey wurde umbenannt
toast-totp-removed = Die Authenticator-App wurde entfernt
toast-password-removed = Ihr Passwort wurde entfernt
toast-device-revoked = Das Gerät gilt nicht mehr als vertrauenswürdig
toast-verified = Ihr Konto wurde bestätigt
toast-verified-log-in = Ihre Kontaktdaten sind bestätigt. Melden Sie sich an, um fortzufahren.
toast-password-set = Ihr Passwort wurde festgelegt. Melden Sie sich damit an.
toast-first-admin = Sie sind der erste Administrator
toast-email-unverified = Ihre E-Mail-Adresse ist noch nicht bestätigt
toast-phone-unverified = Ihre Telefonnummer ist noch nicht bestätigt
toast-account-unverified = Ihr Konto ist noch nicht bestätigt
toast-logged-out = Sie sind abgemeldet
toast-account-ready = Ihr Konto ist bereit
toast-confirmed = Vielen Dank. Sie können die Änderung jetzt vornehmen
toast-login-cancelled = Die Anmeldung wurde abgebrochen
toast-invitation-used = Diese Einladung wurde bereits verwendet

## The words of the fixed lists: a contact's state, and a login's method and outcome

word-verified = Bestätigt
word-unverified = Unbestätigt
word-password = Passwort
word-code = Code
word-signup = Registrierung
word-confirmation = Bestätigung
word-social = Anderer Anbieter
word-handoff = Über eine Anwendung
word-passkey = Passkey
word-totp = Authenticator-App
word-recovery_code = Notfallcode
word-application = Anwendung
word-success = Erfolgreich
word-wrong_password = Falsches Passwort
word-wrong_code = Falscher Code
word-locked = Gesperrt
word-not_verified = Nicht bestätigt
word-pending_approval = Freigabe ausstehend
word-not_active = Nicht aktiv
word-unknown_user = Unbekannter Benutzer
word-second_factor_required = Zweiter Faktor erforderlich
word-wrong_second_factor = Falscher zweiter Faktor
word-refused = Abgelehnt

## Mail. Each phrase is one subject or one paragraph.

mail-hello = Guten Tag!
mail-hello-name = Guten Tag, { $name }!
mail-welcome-subject = Willkommen bei { $brand }: Bestätigen Sie Ihre E-Mail-Adresse
mail-welcome = Vielen Dank für Ihre Registrierung bei { $brand }. Es fehlt nur noch ein Schritt.
mail-verify-subject = Bestätigen Sie Ihre E-Mail-Adresse für { $brand }
mail-verify = Diese Adresse wurde für ein Konto bei { $brand } angegeben.
mail-verify-button = E-Mail-Adresse bestätigen:
mail-verify-lifetime = Der Link ist { $lifetime } gültig. Falls Sie das nicht waren, ignorieren Sie diese Nachricht.
mail-invitation-subject = Sie sind zu { $brand } eingeladen
mail-invitation = Ein Administrator hat für Sie ein Konto bei { $brand } angelegt.
mail-invitation-button = Einladung annehmen:
mail-invitation-lifetime = Der Link ist { $lifetime } gültig und funktioniert nur einmal. Falls Sie ihn nicht erwartet haben, ignorieren Sie diese Nachricht.
mail-code-subject = Ihr Code für { $brand }
mail-code = Geben Sie diesen Code ein, um fortzufahren:
mail-code-lifetime = Er ist { $lifetime } gültig und funktioniert nur einmal. Geben Sie ihn nicht weiter. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese Nachricht.
mail-reset-subject = Setzen Sie Ihr Passwort für { $brand } zurück
mail-reset = Sie können ein neues Passwort für Ihr Konto bei { $brand } festlegen.
mail-reset-button = Neues Passwort wählen:
mail-reset-lifetime = Der Link ist { $lifetime } gültig und funktioniert nur einmal. Falls Sie ihn nicht angefordert haben, ignorieren Sie diese Nachricht.
mail-logins-at-reset = Unabhängig von Ihrem Passwort können Sie sich auch mit { $providers } anmelden. Falls Sie diesen Zugang nicht verknüpft haben, entfernen Sie ihn, wenn Sie das Passwort wählen.
mail-logins = Unabhängig von Ihrem Passwort können Sie sich auch mit { $providers } anmelden. Falls Sie diesen Zugang nicht verknüpft haben, entfernen Sie ihn in Ihrem Konto unter „Sicherheit“.
mail-password-subject = Ihr Passwort für { $brand } wurde geändert
mail-password = Das Passwort Ihres Kontos wurde geändert, und alle anderen Sitzungen wurden beendet.
mail-password-advice = Falls Sie das nicht waren, nutzen Sie sofort „Passwort vergessen“ auf der Anmeldeseite.
mail-locked-subject = Ihr Konto bei { $brand } ist gesperrt
mail-locked = Nach zu vielen fehlgeschlagenen Anmeldungen ist Ihr Konto für { $lifetime } gesperrt.
mail-locked-advice = Sie können warten oder die Sperre jetzt über „Passwort vergessen“ auf der Anmeldeseite aufheben. Falls die Versuche nicht von Ihnen stammen, versucht jemand, Ihr Passwort zu erraten.
mail-email-subject = Die E-Mail-Adresse Ihres Kontos bei { $brand } wurde geändert
mail-email = Diese E-Mail-Adresse gehört nicht mehr zu Ihrem Konto bei { $brand }.
mail-phone-subject = Die Telefonnummer Ihres Kontos bei { $brand } wurde geändert
mail-phone = Diese Telefonnummer gehört nicht mehr zu Ihrem Konto bei { $brand }.
mail-contact-advice = Falls Sie sie nicht geändert haben, wenden Sie sich sofort an { $brand }.
mail-new-device-subject = Neue Anmeldung bei Ihrem { $brand }-Konto
mail-new-device = Jemand hat sich mit einem neuen Browser oder aus einem neuen Netzwerk bei Ihrem Konto angemeldet.
mail-new-device-advice = Wenn Sie das waren, ist nichts zu tun. Wenn nicht, nutzen Sie innerhalb von 7 Tagen den folgenden Link.
mail-new-device-button = Das war ich nicht:
mail-attack-subject = Anzeichen eines Angriffs auf { $brand }
mail-attack-accounts = Von einer Adresse sind Anmeldungen bei vielen Konten fehlgeschlagen. Konten: { $count }.
mail-attack-addresses = Von vielen Adressen sind Anmeldungen bei einem Konto fehlgeschlagen. Adressen: { $count }.
mail-attack-sms = Es werden weit mehr SMS versendet als üblich. In dieser Stunde: { $count }.
mail-attack-success = Nach einer Reihe fehlgeschlagener Anmeldungen kam ein richtiges Passwort aus einem Netzwerk, das für das Konto neu ist.
mail-attack-button = Verlauf ansehen:
mail-connected-subject = Ein Zugang über { $provider } wurde mit Ihrem Konto bei { $brand } verknüpft
mail-connected = Ein Zugang über { $provider } führt jetzt ohne Ihr Passwort in Ihr Konto bei { $brand }.
mail-connected-advice = Falls Sie das nicht waren, nutzen Sie sofort „Passwort vergessen“ auf der Anmeldeseite und entfernen Sie diesen Zugang auf der Seite, die der zugesandte Link öffnet.
mail-TotpEnrolled = Ihrem Konto bei { $brand } wurde eine Authenticator-App hinzugefügt
mail-TotpRemoved = Die Authenticator-App wurde aus Ihrem Konto bei { $brand } entfernt
mail-PasskeyAdded = Ihrem Konto bei { $brand } wurde ein Passkey hinzugefügt
mail-PasskeyRemoved = Ein Passkey wurde aus Ihrem Konto bei { $brand } entfernt
mail-PasswordRemoved = Das Passwort wurde aus Ihrem Konto bei { $brand } entfernt
mail-RecoveryCodesIssued = Für Ihr Konto bei { $brand } wurden neue Notfallcodes erstellt
mail-RecoveryCodeUsed = Für Ihr Konto bei { $brand } wurde ein Notfallcode verwendet
mail-SecondFactorLocked = Für Ihr Konto bei { $brand } wurden zu viele falsche Codes eingegeben
mail-FactorsReset = Ein Administrator hat die zweiten Faktoren aus Ihrem Konto bei { $brand } entfernt
mail-factors = { $subject }.
mail-factors-locked = Für { $lifetime } wird kein Code angenommen. Falls Sie das nicht waren, hat jemand den ersten Schritt Ihrer Anmeldung bestanden: Ändern Sie Ihr Passwort.
mail-factors-reset = Sie wurden überall abgemeldet. Melden Sie sich an und richten Sie einen neuen zweiten Faktor ein. Falls Sie nicht darum gebeten haben, informieren Sie sofort einen Administrator.
mail-factors-advice = Falls Sie das nicht waren, ändern Sie Ihr Passwort und informieren Sie sofort einen Administrator.
mail-approved-subject = Ihr Konto bei { $brand } wurde freigegeben
mail-approved = Ein Administrator hat Ihr Konto mit der Rolle { $role } freigegeben. Sie können sich jetzt anmelden.
mail-rejected-subject = Ihr Konto bei { $brand } wurde nicht freigegeben
mail-rejected = Ein Administrator hat Ihren Antrag auf ein Konto mit der Rolle { $role } geprüft und abgelehnt.
mail-rejected-message = Der Administrator schreibt:
mail-approval-subject = Ein neues Konto mit der Rolle { $role } wartet auf Freigabe
mail-approval-someone = Jemand
mail-approval = { $name } hat sich bei { $brand } als { $role } registriert und wartet auf Ihre Entscheidung.
mail-approval-button = Konto prüfen:

## Text messages. Keep them short.

sms-code = { $code } ist Ihr Code für { $brand }. Er gilt { $lifetime }. Geben Sie ihn nicht weiter.
sms-reset = Neues Passwort für { $brand } festlegen ({ $lifetime } gültig): { $link }
sms-invitation = Sie sind zu { $brand } eingeladen. Annehmen ({ $lifetime } gültig): { $link }
sms-notice = { $subject }.

## Problems

label-name = Name
label-first-name = Vorname
label-last-name = Nachname
label-username = Benutzername
label-email = E-Mail
label-phone = Telefon
label-image = Bild
label-password = Passwort
label-new-password = Neues Passwort
label-current-password = Aktuelles Passwort
label-identifier = Anmeldename
label-otp = Code
label-code = Code
label-token = Token
label-role = Rolle
label-locale = Sprache
problem-required = { $label } ist erforderlich
problem-not-text = { $label } muss Text sein
problem-nul-character = { $label } darf kein NUL-Zeichen enthalten
problem-control-characters = { $label } darf keine Steuerzeichen enthalten
problem-invisible = { $label } enthält nur unsichtbare Zeichen
problem-blank = { $label } darf nicht leer sein
problem-too-short = { $label } muss mindestens { $least } Zeichen lang sein
problem-too-long = { $label } darf höchstens { $most } Zeichen lang sein
problem-letters-only = { $label } darf nur Buchstaben, Leerzeichen, Bindestriche und Apostrophe enthalten
problem-not-boolean = { $label } muss wahr oder falsch sein
problem-not-number = { $label } muss eine Zahl sein
problem-not-whole-number = { $label } muss eine ganze Zahl sein
problem-not-object = { $label } muss ein Objekt sein
problem-too-small = { $label } muss mindestens { $least } sein
problem-out-of-range = { $label } muss zwischen { $least } und { $most } liegen
problem-not-available = Die Auswahl für „{ $label }“ ist nicht verfügbar
problem-read-only = { $label } kann nicht geändert werden
problem-admin-only = { $label } enthält einen Wert, den nur ein Administrator entfernen kann
problem-not-used = { $label } wird hier nicht verwendet
problem-unknown-field = Dieses Feld gehört nicht zum Profil
problem-fill-in = Bitte füllen Sie dieses Feld aus
problem-not-confirmed = Setzen Sie zur Bestätigung das Häkchen
problem-email-invalid = Bitte geben Sie eine gültige E-Mail-Adresse ein
problem-email-domain = Die E-Mail-Adresse muss zu { $domains } gehören
problem-phone-invalid = Bitte geben Sie die Telefonnummer im internationalen Format ein (z. B. +491234567890)
problem-contact-required = E-Mail-Adresse oder Telefonnummer ist erforderlich
problem-last-contact = Fügen Sie einen anderen Kontaktweg hinzu und bestätigen Sie ihn, bevor Sie diesen entfernen
problem-no-phone = Fügen Sie zuerst eine Telefonnummer hinzu
problem-username-length = Der Benutzername muss 3 bis 50 Zeichen lang sein
problem-username-characters = Der Benutzername darf nur Buchstaben, Ziffern, Punkte, Bindestriche und Unterstriche enthalten
problem-username-letter = Der Benutzername muss einen Buchstaben enthalten
problem-image-invalid = Das Bild muss eine http- oder https-Adresse sein
problem-locale-invalid = Die Sprache muss ein Sprachkürzel wie de oder pt-BR sein
problem-role-invalid = Die Rolle muss eine der folgenden sein: { $roles } oder 'admin'
problem-role-invalid-either = Die Rolle muss entweder { $role } oder 'admin' sein
problem-terms-declined = Für die Registrierung müssen Sie den Nutzungsbedingungen zustimmen
problem-password-mismatch = Die Passwörter stimmen nicht überein
problem-password-letters-numbers = Das Passwort muss mindestens { $least } Zeichen lang sein und Buchstaben und Ziffern enthalten
problem-password-special = Das Passwort muss mindestens { $least } Zeichen lang sein und ein Sonderzeichen enthalten
problem-password-letters-numbers-special = Das Passwort muss mindestens { $least } Zeichen lang sein und Buchstaben, Ziffern und ein Sonderzeichen enthalten
problem-password-bytes = Das Passwort darf höchstens { $most } Byte lang sein
problem-password-guessable = Das Passwort ist zu leicht zu erraten. Wählen Sie ein längeres oder mehrere Wörter ohne Zusammenhang
problem-password-breached = Dieses Passwort ist in einem Datenleck aufgetaucht. Bitte wählen Sie ein anderes
problem-password-wrong = Das ist nicht Ihr aktuelles Passwort
problem-email-taken = Diese E-Mail-Adresse ist bereits registriert
problem-phone-taken = Diese Telefonnummer ist bereits registriert
problem-username-taken = Dieser Benutzername ist bereits vergeben
problem-login-taken = Dieser Zugang gehört bereits zu einem anderen Konto
problem-email-taken-log-in = Diese E-Mail-Adresse ist bereits registriert. Bitte melden Sie sich an oder setzen Sie Ihr Passwort zurück.
problem-phone-taken-log-in = Diese Telefonnummer ist bereits registriert. Bitte melden Sie sich an oder setzen Sie Ihr Passwort zurück.
problem-taken-unverified = Dieses Konto ist registriert, aber noch nicht bestätigt.
problem-sign-up-closed = Die Registrierung ist geschlossen. Bitten Sie einen Administrator um eine Einladung
problem-sent-twice = Dieser Idempotenzschlüssel wurde für eine andere Anfrage verwendet
problem-blocked = Ihre Adresse ist vorübergehend gesperrt. Bitte versuchen Sie es später erneut.
problem-captcha = Das Captcha wurde nicht gelöst. Bitte versuchen Sie es erneut.
problem-link-invalid = Dieser Link ist ungültig oder wurde bereits verwendet
problem-link-expired = Dieser Link ist abgelaufen
problem-already-verified = Bereits bestätigt
problem-code-length = Der Code hat sechs Ziffern
problem-code-wrong = Der Code ist falsch
problem-code-expired = Der Code ist abgelaufen
problem-code-attempts = Zu viele Versuche. Bitte fordern Sie einen neuen Code an.
problem-no-sms = SMS sind auf diesem Server nicht eingerichtet
problem-credentials = Die Anmeldedaten sind falsch
problem-not-verified = { $label } ist nicht bestätigt
problem-pending = Freigabe ausstehend
problem-not-active = Das Konto ist gesperrt oder inaktiv
problem-locked = Das Konto ist nach zu vielen Fehlversuchen gesperrt. Versuchen Sie es später erneut oder setzen Sie Ihr Passwort zurück.
problem-log-in = Anmeldung erforderlich
problem-session-ended = Das Token ist ungültig oder seine Sitzung ist beendet
problem-log-in-again = Melden Sie sich erneut an
problem-log-in-to-change = Melden Sie sich erneut an, um dies zu ändern
problem-log-in-to-connect = Melden Sie sich erneut an, um einen weiteren Zugang zu verknüpfen
problem-no-other-way = Legen Sie zuerst ein Passwort fest oder bestätigen Sie einen Kontaktweg
problem-last-way = Das ist Ihre letzte Anmeldemöglichkeit; fügen Sie zuerst eine andere hinzu
problem-cannot-join = Es gibt bereits ein Konto mit dieser E-Mail-Adresse. Melden Sie sich dort an und verknüpfen Sie diesen Zugang auf der Kontoseite.
problem-provider-refused = Der Anbieter hat diese Anmeldung abgelehnt. Bitte melden Sie sich auf anderem Weg an.
problem-provider-unconfirmed = Der Anbieter hat die Anmeldung nicht bestätigt. Bitte versuchen Sie es erneut.
problem-provider-trip = Diese Anmeldung wurde nicht hier begonnen oder ist abgelaufen. Bitte versuchen Sie es erneut.
problem-factor-missing = Ein Code, ein Notfallcode oder ein Passkey ist erforderlich
problem-factor-wrong = Dieser Code ist falsch oder wurde bereits verwendet
problem-factor-confirm = Bestätigen Sie Ihren zweiten Faktor, um dies zu ändern
problem-factor-unverified = Bestätigen Sie zuerst Ihre E-Mail-Adresse oder Telefonnummer
problem-factor-needed = Ihre Rolle erfordert einen zweiten Faktor; fügen Sie zuerst einen anderen hinzu
problem-factor-none = Fügen Sie zuerst eine Authenticator-App oder einen Passkey hinzu
problem-totp-wrong = Das ist nicht der Code, den die App anzeigt. Prüfen Sie die Uhrzeit des Geräts und versuchen Sie den nächsten.
problem-totp-over = Es läuft keine Einrichtung. Bitte beginnen Sie von vorn.
problem-login-over = Diese Anmeldung ist abgelaufen oder beendet. Bitte beginnen Sie von vorn.
problem-ticket-over = Dieses Ticket ist abgelaufen, bereits verwendet oder gehört nicht Ihnen. Bitte beginnen Sie von vorn.
problem-passkey-refused = Dieser Passkey wird hier nicht akzeptiert
problem-passkey-invalid = Die Antwort des Passkeys ist ungültig: { $cause }
problem-passkey-held = Dieser Passkey ist bereits im Konto hinterlegt
problem-passkey-most = Ein Konto kann höchstens 20 Passkeys haben; entfernen Sie zuerst einen
problem-application-over = Diese Anmeldung ist abgeschlossen oder abgelaufen. Kehren Sie zur Anwendung zurück und melden Sie sich dort an, falls sie danach fragt.
problem-device-code = Dieser Code ist falsch, bereits verwendet oder abgelaufen
problem-not-admin = Dafür sind Administratorrechte nötig
problem-last-admin = Der letzte aktive Administrator kann nicht entfernt, gesperrt oder herabgestuft werden
problem-form-expired = Dieses Formular ist abgelaufen. Gehen Sie zurück, laden Sie die Seite neu und versuchen Sie es noch einmal.
problem-not-found = Nicht gefunden
problem-too-large = Der Inhalt der Anfrage ist größer als 64 KiB
problem-too-slow = Der Inhalt der Anfrage kam nicht rechtzeitig an
problem-busy = Der Server ist ausgelastet. Bitte versuchen Sie es gleich noch einmal.
problem-unavailable = Der Dienst ist nicht verfügbar. Bitte versuchen Sie es gleich noch einmal.
problem-internal = Bei uns ist etwas schiefgelaufen
wait-requests = Zu viele Anfragen. Bitte warten Sie { $wait } und versuchen Sie es dann erneut.
wait-codes = Zu viele falsche Codes. Bitte warten Sie { $wait } und versuchen Sie es dann erneut.

## The presets' roles and fields

role-admin = Administrator
role-user = Benutzer
role-citizen = Bürger
role-politician = Politiker
role-moderator = Moderator
role-seller = Verkäufer
role-buyer = Käufer
role-passenger = Fahrgast
role-driver = Fahrer
field-constituency = Wahlkreis
field-seller_profile = Verkäuferprofil
field-seller_id = Verkäufer-ID
field-store_name = Shopname
field-rating_average = Durchschnittsbewertung
field-isDriver = Fahrer
field-licenseNumber = Führerscheinnummer
field-vehicleInfo = Fahrzeug
field-make = Marke
field-model = Modell
field-year = Baujahr
field-color = Farbe
field-plateNumber = Kennzeichen
field-rating = Bewertung
field-totalRides = Anzahl der Fahrten
