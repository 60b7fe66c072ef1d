### The words of the pages, mail and text messages. The other catalogs are translated from this one.

## The language itself

language-name = English
language-direction = ltr

## Used on many pages

back-to-login = Back to the login
cancel = Cancel
continue = Continue
done = Done
download = Download
email = Email
log-in = Log in
older = Older
one-moment = One moment
one-more-step = One more step
password = Password
phone = Phone
register = Register
verify = Verify
your-account = Your account
other-account = Use another account
send-link = Send the link
unknown-address = an unknown address
yes = Yes
no = No
list-comma = { $first }, { $second }
list-or = { $first } or { $second }
browser-on-system = { $browser } on { $system }
# $month is the number of the month, and $monthName its short English name.
date = { $day } { $monthName } { $year }
time = { $date }, { $clock } UTC
span-second = { $count } { $count ->
    [one] second
   *[other] seconds
  }
span-minute = { $count } { $count ->
    [one] minute
   *[other] minutes
  }
span-hour = { $count } { $count ->
    [one] hour
   *[other] hours
  }
span-day = { $count } { $count ->
    [one] day
   *[other] days
  }

## The frame

frame-skip = Skip to the content
frame-main = Main
frame-console = Console
frame-account = Account
frame-log-out = Log out
frame-terms = Terms
frame-privacy = Privacy
frame-language = Language

## Forms

form-correct = Please correct the marked fields.
form-optional = (optional)
form-not-offered = { $entry } (no longer offered)
form-choose = Choose…
form-name = Full name
form-first-name = First name
form-last-name = Last name
form-username = Username
form-image = Address of your picture
form-phone-hint = With the country code, such as { $example }
form-new-password = New password
form-strength = Password strength
form-confirm-password = Confirm password
form-current-password = Current password
form-log-in-again = Log in again
form-log-in-to-change = { $link } to make this change.
form-captcha-script = The check that you are no robot needs JavaScript.
form-or = or
form-continue-with = Continue with { $provider }

## Shown by the pages' scripts

script-fill-in = Please fill in this field
script-mismatch = Passwords do not match
script-too-short = Please use at least { $least } characters
script-not-valid = Please check this entry
script-easily-guessed = This password is easily guessed. A longer one is safer.
script-weak = Weak
script-medium = Medium
script-strong = Strong
script-countdown = { $action } in { $seconds } s
script-show = Show
script-hide = Hide
script-copied = Copied
script-reload = Please reload the page and try again.
script-passkey-held = This authenticator already holds a passkey for your account.
script-passkey-unused = No passkey was used. Please try again.
script-passkey-refused = The browser refused: { $cause }
script-passkey-host = Passkeys need a host name.
script-log-in-at = Log in at { $host }

## Welcome, terms and privacy

landing-title = Welcome
landing-heading = Welcome to { $brand }
landing-logged-in = You are logged in as { $name }.
landing-lead = Create an account in a minute, or log in to the one you have.
terms-heading = Terms & Conditions
terms-unpublished = { $brand } has not published its terms on this page. Ask its operator for them before you agree.
terms-version = An agreement is recorded with the version of the terms, which is now { $version }.
privacy-kept = This login service keeps what you enter in your profile, a hash of your password, and the time, network address and browser of each login and change. Its cookies keep you logged in and protect its forms.
privacy-account = your account
privacy-rights = You can download all of it, or have it erased, from { $link }.
privacy-ask = For what else { $brand } does with your data, ask its operator.

## Signing up

register-heading = Create your account
register-finish = Finish signing up
register-resend = Send its verification again
register-role = I am joining as
register-contact = Reach me by
register-approval = An administrator approves { $role } accounts before their first login.
register-method = Log in with
register-by-password = A password
register-by-code = A one-time code
register-terms = Terms & Conditions
register-privacy = Privacy Policy
register-agree = I agree to the { $terms } and the { $privacy }
register-submit = Create account
register-have-account = Already have an account?
register-closed-heading = Sign-up is closed
register-closed = Accounts at { $brand } are by invitation only. If you have one, open the link in it.
invitation-heading = Accept your invitation
invitation-lead = You are invited to { $brand } as { $account }.
invitation-approval = An administrator reviews these details before your first login.
invitation-submit = Accept and log in
invitation-other = This invitation is for { $account }, but you are logged in as { $me }.
invitation-switch = Log out and accept
invitation-stay = Stay in my account
invitation-dead = Ask the person who invited you for a new invitation.
setup-title = Set up
setup-heading = Make the first admin
setup-lead = This account can read and change all others. The link stops working once it exists.
setup-submit = Create admin

## Links and codes

check-mail-heading = Check your mail
check-mail-sent = We have sent a link to { $to }. Open it to verify your email. If you do not see it, look in your spam folder.
check-mail-sent-for = We have sent a link to the address of { $to }. Open it to verify your email. If you do not see it, look in your spam folder.
check-mail-again = Send the link again
check-mail-got-code = Got a code instead?
check-mail-enter = Enter it
code-heading = Enter your code
code-maybe-sent = If { $to } logs in by code, we have sent it six digits.
code-sent = We have sent six digits to { $to }.
code-tries-left = { $problem }. { $count } { $count ->
    [one] try
   *[other] tries
  } left.
code-label = Code
code-resend = Resend OTP
code-have-password = Have a password?
code-use-password = Log in with it
code-got-link = Got a link instead? Open it, and you are done.
verify-heading = Verify your email
verify-lead = Confirm that this address is yours, and that you gave it to { $brand }.
verify-submit = Verify my email

## Logging in and out

login-by-email = email
login-by-username = username
login-by-phone = phone
login-remember = Remember me
login-forgot = Forgot password?
login-send-code = Send me a login code
login-passkey = Log in with a passkey
login-new = New here?
logout-title = Log out?
logout-heading = Log out of { $brand }?
logout-lead = This also ends your logins to applications in this browser.
logout-yes = Yes, log out
logout-stay = Stay logged in
forgot-title = Forgot password
forgot-heading = Forgot your password?
forgot-lead = We will send you a link to set a new one.
forgot-identifier = Email or phone
reset-heading = Choose a new password
reset-lead = This also logs you out everywhere.
reset-submit = Set password
reset-logins = These lead into your account without its password, and will go on working. Remove any that you did not connect.
reset-remove = Remove { $provider }

## Notices

notice-verified-heading = Verified
notice-verified = Thank you. Your contact details are confirmed.
notice-to-account = Go to your account
notice-pending-heading = Pending Approval
notice-pending = Waiting for approval: an administrator will review your account. We will tell you the decision.
notice-locked-heading = Your account is locked
notice-locked = There were too many failed logins. Try again in { $wait }, or lift the lock now with a new password.
notice-reset = Reset my password
notice-set-password = Your address is verified. More than one sign-up had named it, so we have sent you a link to set your password.
not-me-heading = Was this login not yours?
not-me-lead = This logs you out on every device, and sends you a link to set a new password. Your password stops working, and any way in that was added with this login is removed.
not-me-submit = End all sessions
not-me-done = All sessions have ended
not-me-sent = A link to set a new password is on its way. The old password no longer works.
not-me-changed = If the account's email has been changed, ask an administrator to put it back.
notice-reset-sent-heading = Check your messages
notice-reset-sent = If there is such an account, a link to set a new password is on its way.
notice-logged-in = You are logged in
notice-go-on = Go on to { $application } as { $me }?
notice-dead-link = This link no longer works
notice-sentence = { $problem }.
notice-new-link = Get a new link
notice-log-in-for-link = Log in to get a new link
notice-error = That did not work
notice-start = Go to the start
notice-finished = Nothing more to do here

## The account

account-since = { $role } since { $date }
account-profile = Profile
account-security = Security
account-factors = Second factors
account-applications = Applications
account-data = Your data
account-go-on = Go on to { $application }
profile-save = Save profile
profile-language-automatic = As set in the browser
profile-approved = As approved
profile-admin-only = Only an administrator can change this.
profile-contacts = Contact details
profile-pending-email = Changes to { $to } once you open the link that we sent there.
profile-pending-phone = Changes to { $to } once you enter its code.
profile-verify-phone = Verify phone
profile-password-hint = To change your email or a verified phone
profile-save-contacts = Save contact details
security-change-password = Change your password
security-set-password = Set a password
security-save-password = Save password
security-logins = Other logins
security-disconnect = Disconnect
security-connect = Connect
security-sessions = Sessions
security-when-and-where = { $time } from { $address }
security-this-one = This one
security-end = End
security-history = Login history
security-with-factor = { $method } and a second factor
security-times = { $count } times
data-download-heading = Download your data
data-download = Your profile, sessions, logins and every change, as one JSON file.
data-delete-heading = Delete your account
data-delete = Your name, contact details, addresses and history are erased. This cannot be undone.
data-delete-confirm = I want my account deleted for good
data-delete-submit = Delete my account

## Second factors

factor-title = Second factor
factor-confirm = Confirm that it is you
factor-trust = Do not ask again on this device
factor-code = Code from the app
factor-use-passkey = Use a passkey
factor-use-recovery = Use a recovery code
factor-recovery-code = Recovery code
factor-use-code = Use this code
factor-lost = Lost them all? An administrator can remove your second factors.
factor-set-up = Set up a second factor
factor-needed = Your account needs one before you can log in.
factor-log-in-again = { $link }, then come back here.
totp-heading = Authenticator app
totp-set-up = Set up an authenticator app
totp-is-on = Your login asks for its code.
totp-on = On
totp-remove = Remove the app
totp-lead = An app on your phone shows a code, which your login then asks for.
totp-scan = Scan this with your authenticator app
totp-picture = QR code
totp-key = Or type in this key:
totp-turn-on = Turn on
passkey-heading = Passkeys
passkey-lead = Log in with your fingerprint, face, PIN or security key.
passkey-name = Name of this passkey
passkey-rename = Rename
passkey-remove = Remove
passkey-last-used = Last used { $time }
passkey-unused = Not used yet
passkey-second-only = only as a second factor
passkey-new-name = Name of a new passkey
passkey-add = Add a passkey
passkey-script = A passkey needs JavaScript.
recovery-title = Recovery codes
recovery-left = You have { $count } left.
recovery-renew = Make new codes
recovery-heading = Keep your recovery codes
recovery-lead = Each stands in for your second factor once. They are not shown again, and any earlier ones no longer work.
recovery-copy = Copy
recovery-print = Print
trusted-heading = Trusted devices
trusted-device = A device
trusted-until = From { $address }, until { $time }
trusted-stop = Stop trusting
passwordless-heading = Log in without a password
passwordless-lead = Once you have another way to log in, such as a passkey, you can remove your password.
passwordless-submit = Remove my password

## Applications

application-entering = to go on to { $application }
application-you-are = You are { $me }.
application-withdraw = Withdraw
application-log-out = Log me out
application-none = You are logged in to no application.
scope-openid = Know which account is yours
scope-profile = See your name, picture and role
scope-email = See your email address
scope-phone = See your phone number
scope-groups = See your groups
scope-offline_access = Stay connected after you log out
scope-doorlog-account = Read and change your account, but for passwords, second factors and contacts
scope-doorlog-events = Read the events of all accounts
scope-doorlog-admin = Act as an administrator in your name
consent-resource = Use { $resource } in your name
consent-heading = Allow { $application }?
consent-device = Go on only if you began this yourself, on a device that shows { $code }.
consent-unchecked = This application chose its own name, and nobody has checked it. Your login goes to { $address }.
consent-lead = It will be able to:
consent-allow = Allow
barred-title = No access
barred-heading = You have no access to { $application }
barred-role = It is open to the role { $roles }, and yours is { $role }. An administrator can change that.
barred-group = It is open to members of the group { $groups }, and you are not one. An administrator can add you.
barred-factor = { $application } needs a second factor, and your account has none yet.
barred-email = { $application } needs a verified email, and { $email } is not verified yet.
barred-inactive = Your account is not active.
barred-send-link = Send me a link
barred-again = Try again
device-heading = Connect a device
device-code = The code that the device shows
device-connected = The device is connected
device-not-connected = The device is not connected
device-close = You can close this page, and go back to { $application }.

## Short confirmations

toast-profile-saved = Your profile is saved
toast-open-link = Open the link that we sent to { $to }
toast-contacts-saved = Your contact details are saved
toast-password-changed = Your password is changed
toast-session-ended = The session has ended
toast-login-connected = The login is connected
toast-login-disconnected = The login is disconnected
toast-application-withdrawn = The application no longer has access
toast-account-deleted = Your account has been deleted
toast-message-sent = A new message is on its way
toast-passkey-added = The passkey is added
toast-passkey-removed = The passkey is removed
toast-passkey-renamed = The passkey is renamed
toast-totp-removed = The authenticator app is removed
toast-password-removed = Your password is removed
toast-device-revoked = The device is no longer trusted
toast-verified = Account verified successfully
toast-verified-log-in = Your contact details are confirmed. Log in to go on.
toast-password-set = Your password is set. Log in with it.
toast-first-admin = You are the first admin
toast-email-unverified = Your email is not verified yet
toast-phone-unverified = Your phone is not verified yet
toast-account-unverified = Your account is not verified yet
toast-logged-out = You are logged out
toast-account-ready = Your account is ready
toast-confirmed = Thank you. You can make the change now
toast-login-cancelled = The login was cancelled
toast-invitation-used = This invitation has been used already

## The words of the fixed lists: a contact's state, and a login's method and outcome

word-verified = Verified
word-unverified = Unverified
word-password = Password
word-code = Code
word-signup = Signup
word-confirmation = Confirmation
word-social = Social
word-handoff = Handoff
word-passkey = Passkey
word-totp = Totp
word-recovery_code = Recovery code
word-application = Application
word-success = Success
word-wrong_password = Wrong password
word-wrong_code = Wrong code
word-locked = Locked
word-not_verified = Not verified
word-pending_approval = Pending approval
word-not_active = Not active
word-unknown_user = Unknown user
word-second_factor_required = Second factor required
word-wrong_second_factor = Wrong second factor
word-refused = Refused

## Mail. Each phrase is one subject or one paragraph.

mail-hello = Hello,
mail-hello-name = Hello { $name },
mail-welcome-subject = Welcome to { $brand }: verify your email address
mail-welcome = Thank you for signing up for { $brand }. One step is left.
mail-verify-subject = Verify your email address for { $brand }
mail-verify = This address was given for an account at { $brand }.
mail-verify-button = Verify your email address:
mail-verify-lifetime = The link works for { $lifetime }. If this was not you, ignore this message.
mail-invitation-subject = You are invited to { $brand }
mail-invitation = An administrator has made an account for you at { $brand }.
mail-invitation-button = Accept the invitation:
mail-invitation-lifetime = The link works once, for { $lifetime }. If you did not expect it, ignore this message.
mail-code-subject = Your { $brand } code
mail-code = Enter this code to go on:
mail-code-lifetime = It works once, for { $lifetime }. Do not pass it on. If you did not ask for it, ignore this message.
mail-reset-subject = Reset your { $brand } password
mail-reset = You can set a new password for your account at { $brand }.
mail-reset-button = Choose a new password:
mail-reset-lifetime = The link works once, for { $lifetime }. If you did not ask for it, ignore this message.
mail-logins-at-reset = You can also log in with { $providers }, whatever your password is. If you did not connect that, remove it when you choose the password.
mail-logins = You can also log in with { $providers }, whatever your password is. If you did not connect that, remove it on your account's Security page.
mail-password-subject = Your { $brand } password was changed
mail-password = The password of your account was changed, and its other sessions have ended.
mail-password-advice = If this was not you, use "Forgot password" on the login page at once.
mail-locked-subject = Your { $brand } account is locked
mail-locked = After too many failed logins, your account is locked for { $lifetime }.
mail-locked-advice = You can wait, or lift the lock now with "Forgot password" on the login page. If the logins were not yours, someone is guessing your password.
mail-email-subject = The email address of your { $brand } account was changed
mail-email = This email address no longer belongs to your account at { $brand }.
mail-phone-subject = The phone number of your { $brand } account was changed
mail-phone = This phone number no longer belongs to your account at { $brand }.
mail-contact-advice = If you did not change it, contact { $brand } at once.
mail-new-device-subject = A new login to your { $brand } account
mail-new-device = Someone has logged in to your account from a browser or network that is new to it.
mail-new-device-advice = If that was you, there is nothing to do. If not, use the link below within 7 days.
mail-new-device-button = This wasn't me:
mail-attack-subject = Signs of an attack on { $brand }
mail-attack-accounts = One address has failed to log in to many accounts. Accounts: { $count }.
mail-attack-addresses = Many addresses have failed to log in to one account. Addresses: { $count }.
mail-attack-sms = Far more text messages are going out than usual. This hour: { $count }.
mail-attack-success = After a run of failed logins, a right password came from a network that is new to its account.
mail-attack-button = See the history:
mail-connected-subject = A { $provider } login was connected to your { $brand } account
mail-connected = A { $provider } login now leads into your account at { $brand }, without your password.
mail-connected-advice = If this was not you, use "Forgot password" on the login page at once, and remove that login on the page that its link opens.
mail-TotpEnrolled = An authenticator app was added to your { $brand } account
mail-TotpRemoved = The authenticator app was removed from your { $brand } account
mail-PasskeyAdded = A passkey was added to your { $brand } account
mail-PasskeyRemoved = A passkey was removed from your { $brand } account
mail-PasswordRemoved = The password was removed from your { $brand } account
mail-RecoveryCodesIssued = New recovery codes were made for your { $brand } account
mail-RecoveryCodeUsed = A recovery code was used for your { $brand } account
mail-SecondFactorLocked = Too many wrong codes were tried for your { $brand } account
mail-FactorsReset = An administrator removed the second factors from your { $brand } account
# The sentence of the body. A language without these repeats the subject, through mail-factors.
mail-TotpEnrolled-body = An authenticator app was added to your account at { $brand }.
mail-TotpRemoved-body = The authenticator app was removed from your account at { $brand }.
mail-PasskeyAdded-body = A passkey was added to your account at { $brand }.
mail-PasskeyRemoved-body = A passkey was removed from your account at { $brand }.
mail-PasswordRemoved-body = The password was removed from your account at { $brand }.
mail-RecoveryCodesIssued-body = New recovery codes were made for your account at { $brand }.
mail-RecoveryCodeUsed-body = A recovery code was used for your account at { $brand }.
mail-SecondFactorLocked-body = Too many wrong codes were tried for your account at { $brand }.
mail-FactorsReset-body = An administrator removed the second factors from your account at { $brand }.

mail-factors = { $subject }.
mail-factors-locked = No code is taken for { $lifetime }. If this was not you, someone has passed the first step of your login: change your password.
mail-factors-reset = You are logged out everywhere. Log in and set up a new one. If you did not ask for this, tell an administrator at once.
mail-factors-advice = If this was not you, change your password and tell an administrator at once.
mail-approved-subject = Your { $brand } account is approved
mail-approved = An administrator has approved your { $role } account. You can log in now.
mail-rejected-subject = Your { $brand } account was not approved
mail-rejected = An administrator has reviewed your request for a { $role } account and has rejected it.
mail-rejected-message = The administrator writes:
mail-approval-subject = A new { $role } account needs approval
mail-approval-someone = Someone
mail-approval = { $name } has signed up for { $brand } as { $role }, and is waiting for your decision.
mail-approval-button = Review the account:

## Text messages. Keep them short.

sms-code = { $code } is your { $brand } code. It works for { $lifetime }. Do not pass it on.
sms-reset = Set a new { $brand } password within { $lifetime }: { $link }
sms-invitation = You are invited to { $brand }. Accept within { $lifetime }: { $link }
sms-notice = { $subject }.

## Problems
## The API's messages are English. A page recognises one by these patterns, with each variable as a
## wildcard, so each must match its message exactly and hold no selector. So must the labels.

label-name = Name
label-first-name = First name
label-last-name = Last name
label-username = Username
label-email = Email
label-phone = Phone
label-image = Image
label-password = Password
label-new-password = New password
label-current-password = Current password
label-identifier = Identifier
label-otp = Otp
label-code = Code
label-token = Token
label-role = Role
label-locale = Locale
problem-required = { $label } is required
problem-not-text = { $label } must be text
problem-nul-character = { $label } must not contain a NUL character
problem-control-characters = { $label } must not contain control characters
problem-invisible = { $label } holds only invisible characters
problem-blank = { $label } must not be blank
problem-too-short = { $label } must be at least { $least } characters long
problem-too-long = { $label } must be at most { $most } characters long
problem-letters-only = { $label } may hold only letters, spaces, hyphens and apostrophes
problem-not-boolean = { $label } must be true or false
problem-not-number = { $label } must be a number
problem-not-whole-number = { $label } must be a whole number
problem-not-object = { $label } must be an object
problem-too-small = { $label } must be at least { $least }
problem-out-of-range = { $label } must be between { $least } and { $most }
problem-not-available = Selected { $label } is not available
problem-read-only = { $label } cannot be changed
problem-admin-only = { $label } holds a value that only an admin can remove
problem-not-used = { $label } is not used here
problem-unknown-field = This is not a field of the profile
problem-fill-in = Please fill in this field
problem-not-confirmed = Tick the box to confirm
problem-email-invalid = Please enter a valid email address
problem-email-domain = Email must be an address at { $domains }
problem-phone-invalid = Please enter phone number in international format (e.g., +1234567890)
problem-contact-required = Email or phone is required
problem-last-contact = Add and verify another contact before you remove this one
problem-no-phone = Add a phone number first
problem-username-length = Username must be 3 to 50 characters long
problem-username-characters = Username may hold only letters, digits, dots, hyphens and underscores
problem-username-letter = Username must hold a letter
problem-image-invalid = Image must be an http or https address
problem-locale-invalid = Locale must be a language tag such as de or pt-BR
problem-role-invalid = Role must be one of { $roles } or 'admin'
problem-role-invalid-either = Role must be either { $role } or 'admin'
problem-terms-declined = You must agree to the Terms & Conditions to register
problem-password-mismatch = Passwords do not match
problem-password-letters-numbers = Password must be at least { $least } characters and contain letters and numbers
problem-password-special = Password must be at least { $least } characters and contain a special character
problem-password-letters-numbers-special = Password must be at least { $least } characters and contain letters, numbers and a special character
problem-password-bytes = Password must be at most { $most } bytes long
problem-password-guessable = Password is too easy to guess. Try a longer one, or a few unrelated words
problem-password-breached = This password has appeared in a data breach. Please choose another
problem-password-wrong = This is not your current password
problem-email-taken = Email address already registered
problem-phone-taken = Phone number already registered
problem-username-taken = Username already taken
problem-login-taken = This login already belongs to another account
problem-email-taken-log-in = Email address already registered. Please login or use password recovery.
problem-phone-taken-log-in = Phone number already registered. Please login or use password recovery.
problem-taken-unverified = This account is registered, but not verified yet.
problem-sign-up-closed = Sign-up is closed. Ask an administrator for an invitation
problem-sent-twice = This idempotency key was used with another request
problem-blocked = Your address is blocked for now. Please try again later.
problem-captcha = The captcha was not solved. Please try again.
problem-link-invalid = This link is invalid or has been used
problem-link-expired = This link has expired
problem-already-verified = Already verified
problem-code-length = The code has six digits
problem-code-wrong = Invalid OTP code
problem-code-expired = OTP expired
problem-code-attempts = Maximum verification attempts exceeded. Please request a new OTP.
problem-no-sms = Text messages are not set up on this server
problem-credentials = Invalid credentials
problem-not-verified = { $label } is not verified
problem-pending = Pending Approval
problem-not-active = Account is suspended or inactive
problem-locked = Account is locked after too many failed attempts. Try again later, or reset your password.
problem-log-in = Authentication required
problem-session-ended = The token is invalid, or its session has ended
problem-log-in-again = Log in again
problem-log-in-to-change = Log in again to make this change
problem-log-in-to-connect = Log in again to connect another login
problem-no-other-way = Set a password or verify a contact first
problem-last-way = This is your last way to log in; add another first
problem-cannot-join = An account with this email exists. Log in to it, and connect this login from its account page.
problem-provider-refused = The provider refused this login. Please log in another way.
problem-provider-unconfirmed = The provider did not confirm the login. Please try again.
problem-provider-trip = This login was not started here, or has expired. Please try again.
problem-factor-missing = A code, a recovery code or a passkey is required
problem-factor-wrong = This code is wrong, or has been used
problem-factor-confirm = Confirm your second factor to make this change
problem-factor-unverified = Verify your email or phone first
problem-factor-needed = Your role needs a second factor; add another first
problem-factor-none = Add an authenticator app or a passkey first
problem-totp-wrong = This is not the code that the app shows. Check its clock, and try the next.
problem-totp-over = No set-up is under way. Please start again.
problem-login-over = This login has expired or is over. Please start again.
problem-ticket-over = This ticket has expired, is used, or is not yours. Please start again.
problem-passkey-refused = This passkey is not accepted here
problem-passkey-invalid = The passkey's answer is not valid: { $cause }
problem-passkey-held = This passkey is on the account already
problem-passkey-most = An account holds 20 passkeys at most; remove one first
problem-application-over = This login is finished or has expired. Go back to the application, and log in from there if it asks.
problem-device-code = This code is wrong, used or expired
problem-not-admin = This needs an admin
problem-last-admin = The last active admin cannot be removed, suspended or demoted
problem-form-expired = This form has expired. Go back, reload the page and try again.
problem-not-found = { $what } not found
problem-too-large = The request body is larger than 64 KiB
problem-too-slow = The request body did not arrive in time
problem-busy = The server is busy. Please try again in a moment.
problem-unavailable = The service is unavailable. Please try again in a moment.
problem-internal = Something went wrong on our side
wait-requests = Too many requests. Please try again in { $wait }.
wait-codes = Too many wrong codes. Please try again in { $wait }.
