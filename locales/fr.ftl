### Model-written from en.ftl, and not reviewed by a native speaker.

## The language itself

language-name = Français
language-direction = ltr

## Used on many pages

back-to-login = Retour à la connexion
cancel = Annuler
continue = Continuer
done = Terminé
download = Télécharger
email = E-mail
log-in = Se connecter
older = Plus anciens
one-moment = Un instant
one-more-step = Encore une étape
password = Mot de passe
phone = Téléphone
register = S’inscrire
verify = Vérifier
your-account = Votre compte
other-account = Utiliser un autre compte
send-link = Envoyer le lien
unknown-address = une adresse inconnue
yes = Oui
no = Non
list-comma = { $first }, { $second }
list-or = { $first } ou { $second }
browser-on-system = { $browser } sur { $system }
date = { $day }/{ $month }/{ $year }
time = { $date }, { $clock } UTC
span-second = { $count } { $count ->
    [one] seconde
   *[other] secondes
  }
span-minute = { $count } { $count ->
    [one] minute
   *[other] minutes
  }
span-hour = { $count } { $count ->
    [one] heure
   *[other] heures
  }
span-day = { $count } { $count ->
    [one] jour
   *[other] jours
  }

## The frame

frame-skip = Aller au contenu
frame-main = Menu principal
frame-console = Console
frame-account = Compte
frame-log-out = Déconnexion
frame-terms = Conditions
frame-privacy = Confidentialité
frame-language = Langue

## Forms

form-correct = Veuillez corriger les champs signalés.
form-optional = (facultatif)
form-not-offered = { $entry } (n’est plus disponible)
form-choose = Choisir…
form-name = Nom complet
form-first-name = Prénom
form-last-name = Nom
form-username = Nom d’utilisateur
form-image = Adresse de votre photo
form-phone-hint = Avec l’indicatif du pays, ex. { $example }
form-new-password = Nouveau mot de passe
form-strength = Robustesse du mot de passe
form-confirm-password = Confirmer le mot de passe
form-current-password = Mot de passe actuel
form-log-in-again = Reconnectez-vous
form-log-in-to-change = { $link } pour faire cette modification.
form-captcha-script = La vérification anti-robot nécessite JavaScript.
form-or = ou
form-continue-with = Continuer avec { $provider }

## Shown by the pages' scripts

script-fill-in = Veuillez remplir ce champ
script-mismatch = Les mots de passe ne correspondent pas
script-too-short = Veuillez saisir au moins { $least } caractères
script-not-valid = Veuillez vérifier cette valeur
script-easily-guessed = Ce mot de passe est facile à deviner. Un mot de passe plus long est plus sûr.
script-weak = Faible
script-medium = Moyen
script-strong = Fort
script-countdown = { $action } dans { $seconds } s
script-show = Afficher
script-hide = Masquer
script-copied = Copié
script-reload = Veuillez recharger la page et réessayer.
script-passkey-held = Cet authentificateur contient déjà une clé d’accès pour votre compte.
script-passkey-unused = Aucune clé d’accès n’a été utilisée. Veuillez réessayer.
script-passkey-refused = Le navigateur a refusé : { $cause }
script-passkey-host = Les clés d’accès nécessitent un nom d’hôte.
script-log-in-at = Se connecter sur { $host }

## Welcome, terms and privacy

landing-title = Bienvenue
landing-heading = Bienvenue sur { $brand }
landing-logged-in = Votre session est ouverte en tant que { $name }.
landing-lead = Créez un compte en une minute, ou connectez-vous au vôtre.
terms-heading = Conditions d’utilisation
terms-unpublished = { $brand } n’a pas publié ses conditions sur cette page. Demandez-les à son exploitant avant de les accepter.
terms-version = Votre accord est enregistré avec la version des conditions, actuellement { $version }.
privacy-kept = Ce service de connexion conserve ce que vous saisissez dans votre profil, une empreinte de votre mot de passe, ainsi que l’heure, l’adresse réseau et le navigateur de chaque connexion et modification. Ses cookies maintiennent votre session et protègent ses formulaires.
privacy-account = votre compte
privacy-rights = Vous pouvez télécharger toutes ces données, ou les faire effacer, depuis { $link }.
privacy-ask = Pour savoir ce que { $brand } fait d’autre de vos données, adressez-vous à son exploitant.

## Signing up

register-heading = Créez votre compte
register-finish = Terminer l’inscription
register-resend = Renvoyer la vérification
register-role = Je m’inscris en tant que
register-contact = Me contacter par
register-approval = Un administrateur approuve les comptes « { $role } » avant leur première connexion.
register-method = Me connecter avec
register-by-password = Un mot de passe
register-by-code = Un code à usage unique
register-terms = Conditions d’utilisation
register-privacy = Politique de confidentialité
register-agree = J’accepte les { $terms } et la { $privacy }
register-submit = Créer un compte
register-have-account = Vous avez déjà un compte ?
register-closed-heading = Les inscriptions sont fermées
register-closed = Les comptes { $brand } sont créés sur invitation. Si vous en avez une, ouvrez le lien qu’elle contient.
invitation-heading = Acceptez votre invitation
invitation-lead = Nous vous invitons à rejoindre { $brand } en tant que { $account }.
invitation-approval = Un administrateur examine ces informations avant votre première connexion.
invitation-submit = Accepter et se connecter
invitation-other = Cette invitation est destinée à { $account }, mais votre session est ouverte en tant que { $me }.
invitation-switch = Se déconnecter et accepter
invitation-stay = Rester sur mon compte
invitation-dead = Demandez à l’auteur de l’invitation de vous la renvoyer.
setup-title = Configuration
setup-heading = Créez le premier administrateur
setup-lead = Ce compte peut consulter et modifier tous les autres. Une fois le compte créé, le lien ne fonctionne plus.
setup-submit = Créer l’administrateur

## Links and codes

check-mail-heading = Consultez vos e-mails
check-mail-sent = Nous avons envoyé un lien à { $to }. Ouvrez-le pour vérifier votre adresse e-mail. Si vous ne le voyez pas, regardez dans vos courriers indésirables.
check-mail-sent-for = Nous avons envoyé un lien à l’adresse associée à { $to }. Ouvrez-le pour vérifier votre adresse e-mail. Si vous ne le voyez pas, regardez dans vos courriers indésirables.
check-mail-again = Renvoyer le lien
check-mail-got-code = Vous avez plutôt reçu un code ?
check-mail-enter = Saisissez-le
code-heading = Saisissez votre code
code-maybe-sent = Si { $to } se connecte par code, nous lui avons envoyé un code à six chiffres.
code-sent = Nous avons envoyé un code à six chiffres à { $to }.
code-tries-left = { $problem }. Il reste { $count } { $count ->
    [one] essai
   *[other] essais
  }.
code-label = Code
code-resend = Renvoyer le code
code-have-password = Vous avez un mot de passe ?
code-use-password = Utilisez-le
code-got-link = Vous avez plutôt reçu un lien ? Il suffit de l’ouvrir.
verify-heading = Vérifiez votre adresse e-mail
verify-lead = Confirmez que cette adresse est la vôtre et que vous l’avez communiquée à { $brand }.
verify-submit = Vérifier mon e-mail

## Logging in and out

login-by-email = e-mail
login-by-username = nom d’utilisateur
login-by-phone = téléphone
login-remember = Se souvenir de moi
login-forgot = Mot de passe oublié ?
login-send-code = Recevoir un code
login-passkey = Utiliser une clé d’accès
login-new = Pas encore de compte ?
logout-title = Se déconnecter ?
logout-heading = Se déconnecter de { $brand } ?
logout-lead = Cela vous déconnecte aussi des applications dans ce navigateur.
logout-yes = Oui, me déconnecter
logout-stay = Garder ma session
forgot-title = Mot de passe oublié
forgot-heading = Mot de passe oublié ?
forgot-lead = Nous vous enverrons un lien pour en définir un nouveau.
forgot-identifier = E-mail ou téléphone
reset-heading = Choisissez un nouveau mot de passe
reset-lead = Cela vous déconnecte aussi partout.
reset-submit = Définir le mot de passe
reset-logins = Ces accès ouvrent votre compte sans mot de passe et continueront de fonctionner. Retirez ceux que vous n’avez pas associés vous-même.
reset-remove = Retirer { $provider }

## Notices

notice-verified-heading = Vérification réussie
notice-verified = Merci. Vos coordonnées sont confirmées.
notice-to-account = Accéder à votre compte
notice-pending-heading = En attente d’approbation
notice-pending = En attente d’approbation : un administrateur va examiner votre compte. Nous vous informerons de sa décision.
notice-locked-heading = Votre compte est verrouillé
notice-locked = Trop de tentatives de connexion ont échoué. Réessayez dans { $wait }, ou déverrouillez le compte dès maintenant avec un nouveau mot de passe.
notice-reset = Réinitialiser le mot de passe
notice-set-password = Votre adresse est vérifiée. Comme elle figurait dans plusieurs inscriptions, nous vous avons envoyé un lien pour définir votre mot de passe.
not-me-heading = Cette connexion n’était pas la vôtre ?
not-me-lead = Toutes vos sessions seront fermées, et vous recevrez un lien pour choisir un nouveau mot de passe. Votre mot de passe ne sera plus valable, et tout moyen d’accès ajouté lors de cette connexion sera retiré.
not-me-submit = Fermer toutes les sessions
not-me-done = Toutes les sessions sont fermées
not-me-sent = Un lien pour choisir un nouveau mot de passe est en route. L’ancien n’est plus valable.
not-me-changed = Si l’adresse e-mail du compte a été modifiée, demandez à un administrateur de la rétablir.
notice-reset-sent-heading = Consultez vos messages
notice-reset-sent = Si ce compte existe, vous allez recevoir un lien pour définir un nouveau mot de passe.
notice-logged-in = Votre session est ouverte
notice-go-on = Continuer vers { $application } en tant que { $me } ?
notice-dead-link = Ce lien ne fonctionne plus
notice-sentence = { $problem }.
notice-new-link = Obtenir un nouveau lien
notice-log-in-for-link = Se connecter pour un autre lien
notice-error = Cela n’a pas fonctionné
notice-start = Aller à l’accueil
notice-finished = Il n’y a plus rien à faire ici

## The account

account-since = { $role } depuis le { $date }
account-profile = Profil
account-security = Sécurité
account-factors = Second facteur
account-applications = Applications
account-data = Vos données
account-go-on = Continuer vers { $application }
profile-save = Enregistrer le profil
profile-language-automatic = Selon mon navigateur
profile-approved = Tel qu’approuvé
profile-admin-only = Seul un administrateur peut modifier ceci.
profile-contacts = Coordonnées
profile-pending-email = Deviendra { $to } dès que vous aurez ouvert le lien envoyé à cette adresse.
profile-pending-phone = Deviendra { $to } dès que vous aurez saisi le code reçu.
profile-verify-phone = Vérifier le numéro
profile-password-hint = Pour changer votre e-mail ou un numéro vérifié
profile-save-contacts = Enregistrer les coordonnées
security-change-password = Changer de mot de passe
security-set-password = Définir un mot de passe
security-save-password = Enregistrer le mot de passe
security-logins = Autres accès
security-disconnect = Dissocier
security-connect = Associer
security-sessions = Sessions
security-when-and-where = { $time } depuis { $address }
security-this-one = Celle-ci
security-end = Fermer
security-history = Historique des connexions
security-with-factor = { $method } et un second facteur
security-times = { $count } fois
data-download-heading = Télécharger vos données
data-download = Votre profil, vos sessions, vos connexions et chaque modification, dans un seul fichier JSON.
data-delete-heading = Supprimer votre compte
data-delete = Votre nom, vos coordonnées, vos adresses et votre historique seront effacés. Cette action est irréversible.
data-delete-confirm = Je veux supprimer définitivement mon compte
data-delete-submit = Supprimer mon compte

## Second factors

factor-title = Second facteur
factor-confirm = Confirmez votre identité
factor-trust = Ne plus demander sur cet appareil
factor-code = Code de l’application
factor-use-passkey = Utiliser une clé d’accès
factor-use-recovery = Utiliser un code de secours
factor-recovery-code = Code de secours
factor-use-code = Utiliser ce code
factor-lost = Vous avez tout perdu ? Un administrateur peut retirer vos seconds facteurs.
factor-set-up = Configurer un second facteur
factor-needed = Il vous en faut un pour vous connecter à votre compte.
factor-log-in-again = { $link }, puis revenez ici.
totp-heading = Application d’authentification
totp-set-up = Configurer une application
totp-is-on = Son code est demandé à la connexion.
totp-on = Activée
totp-remove = Retirer l’application
totp-lead = Une application sur votre téléphone affiche un code, qui vous est ensuite demandé à la connexion.
totp-scan = Scannez ceci avec votre application d’authentification
totp-picture = Code QR
totp-key = Ou saisissez cette clé :
totp-turn-on = Activer
passkey-heading = Clés d’accès
passkey-lead = Connectez-vous avec votre empreinte, votre visage, votre code PIN ou une clé de sécurité.
passkey-name = Nom de cette clé d’accès
passkey-rename = Renommer
passkey-remove = Retirer
passkey-last-used = Dernière utilisation : { $time }
passkey-unused = Pas encore utilisée
passkey-second-only = seulement comme second facteur
passkey-new-name = Nom de la nouvelle clé d’accès
passkey-add = Ajouter une clé d’accès
passkey-script = Une clé d’accès nécessite JavaScript.
recovery-title = Codes de secours
recovery-left = Il vous en reste { $count }.
recovery-renew = Créer de nouveaux codes
recovery-heading = Conservez vos codes de secours
recovery-lead = Chacun remplace une fois votre second facteur. Ils ne seront plus affichés, et les anciens ne fonctionnent plus.
recovery-copy = Copier
recovery-print = Imprimer
trusted-heading = Appareils de confiance
trusted-device = Un appareil
trusted-until = Depuis { $address }, jusqu’au { $time }
trusted-stop = Révoquer
passwordless-heading = Se connecter sans mot de passe
passwordless-lead = Dès que vous avez un autre moyen de connexion, comme une clé d’accès, vous pouvez supprimer votre mot de passe.
passwordless-submit = Supprimer mon mot de passe

## Applications

application-entering = pour continuer vers { $application }
application-you-are = Vous êtes { $me }.
application-withdraw = Révoquer
application-log-out = Me déconnecter
application-none = Vous n’avez de session dans aucune application.
scope-openid = Savoir quel compte est le vôtre
scope-profile = Voir votre nom, votre photo et votre rôle
scope-email = Voir votre adresse e-mail
scope-phone = Voir votre numéro de téléphone
scope-groups = Voir vos groupes
scope-offline_access = Garder l’accès après votre déconnexion
scope-doorlog-account = Consulter et modifier votre compte, sauf les mots de passe, les seconds facteurs et les coordonnées
scope-doorlog-events = Lire les événements de tous les comptes
scope-doorlog-admin = Agir comme administrateur en votre nom
consent-resource = Utiliser { $resource } en votre nom
consent-heading = Autoriser { $application } ?
consent-device = Ne continuez que si vous avez lancé cette demande vous-même, sur un appareil qui affiche { $code }.
consent-unchecked = Cette application a choisi elle-même son nom, et personne ne l’a vérifié. Votre connexion sera transmise à { $address }.
consent-lead = Elle pourra :
consent-allow = Autoriser
barred-title = Accès refusé
barred-heading = Vous n’avez pas accès à { $application }
barred-role = L’accès est réservé au rôle { $roles }, et le vôtre est { $role }. Un administrateur peut changer cela.
barred-group = L’accès est réservé aux membres du groupe { $groups }, dont vous ne faites pas partie. Un administrateur peut vous y ajouter.
barred-factor = { $application } exige un second facteur, et votre compte n’en a pas encore.
barred-email = { $application } exige une adresse e-mail vérifiée, et { $email } ne l’est pas encore.
barred-inactive = Votre compte n’est pas actif.
barred-send-link = Recevoir un lien
barred-again = Réessayer
device-heading = Connecter un appareil
device-code = Le code affiché sur l’appareil
device-connected = L’appareil est connecté
device-not-connected = L’appareil n’est pas connecté
device-close = Vous pouvez fermer cette page et revenir à { $application }.

## Short confirmations

toast-profile-saved = Votre profil est enregistré
toast-open-link = Ouvrez le lien que nous avons envoyé à { $to }
toast-contacts-saved = Vos coordonnées sont enregistrées
toast-password-changed = Votre mot de passe a été modifié
toast-session-ended = La session est fermée
toast-login-connected = L’accès a été associé
toast-login-disconnected = L’accès a été dissocié
toast-application-withdrawn = L’application n’a plus accès à votre compte
toast-account-deleted = Votre compte a été supprimé
toast-message-sent = Un nouveau message est en route
toast-passkey-added = La clé d’accès a été ajoutée
toast-passkey-removed = La clé d’accès a été retirée
toast-passkey-renamed = La clé d’accès a été renommée
toast-totp-removed = L’application d’authentification a été retirée
toast-password-removed = Votre mot de passe a été supprimé
toast-device-revoked = Cet appareil n’est plus un appareil de confiance
toast-verified = Votre compte est vérifié
toast-verified-log-in = Vos coordonnées sont confirmées. Connectez-vous pour continuer.
toast-password-set = Votre mot de passe est défini. Utilisez-le pour vous connecter.
toast-first-admin = Vous êtes le premier administrateur
toast-email-unverified = Votre adresse e-mail n’est pas encore vérifiée
toast-phone-unverified = Votre numéro n’est pas encore vérifié
toast-account-unverified = Votre compte n’est pas encore vérifié
toast-logged-out = Votre session est fermée
toast-account-ready = Votre compte est prêt
toast-confirmed = Merci. Vous pouvez maintenant faire la modification
toast-login-cancelled = La connexion a été annulée
toast-invitation-used = Cette invitation a déjà été utilisée

## The words of the fixed lists: a contact's state, and a login's method and outcome

word-verified = Vérifié
word-unverified = Non vérifié
word-password = Mot de passe
word-code = Code
word-signup = Inscription
word-confirmation = Confirmation
word-social = Autre fournisseur
word-handoff = Via une application
word-passkey = Clé d’accès
word-totp = Application d’authentification
word-recovery_code = Code de secours
word-application = Application
word-success = Réussite
word-wrong_password = Mot de passe incorrect
word-wrong_code = Code incorrect
word-locked = Verrouillé
word-not_verified = Non vérifié
word-pending_approval = En attente d’approbation
word-not_active = Inactif
word-unknown_user = Utilisateur inconnu
word-second_factor_required = Second facteur requis
word-wrong_second_factor = Second facteur incorrect
word-refused = Refus

## Mail. Each phrase is one subject or one paragraph.

mail-hello = Bonjour,
mail-hello-name = Bonjour { $name },
mail-welcome-subject = Bienvenue sur { $brand } : vérifiez votre adresse e-mail
mail-welcome = Merci de votre inscription sur { $brand }. Il ne reste qu’une étape.
mail-verify-subject = Vérifiez votre adresse e-mail pour { $brand }
mail-verify = Cette adresse a été indiquée pour un compte { $brand }.
mail-verify-button = Vérifier votre adresse e-mail :
mail-verify-lifetime = Le lien est valable { $lifetime }. Si ce n’était pas vous, ignorez ce message.
mail-invitation-subject = Invitation à rejoindre { $brand }
mail-invitation = Un administrateur vous a ouvert un compte sur { $brand }.
mail-invitation-button = Accepter l’invitation :
mail-invitation-lifetime = Le lien est à usage unique et valable { $lifetime }. Si vous ne l’attendiez pas, ignorez ce message.
mail-code-subject = Votre code { $brand }
mail-code = Saisissez ce code pour continuer :
mail-code-lifetime = Il est à usage unique et valable { $lifetime }. Ne le communiquez à personne. Si vous ne l’avez pas demandé, ignorez ce message.
mail-reset-subject = Réinitialisez votre mot de passe { $brand }
mail-reset = Vous pouvez définir un nouveau mot de passe pour votre compte { $brand }.
mail-reset-button = Choisir un mot de passe :
mail-reset-lifetime = Le lien est à usage unique et valable { $lifetime }. Si vous ne l’avez pas demandé, ignorez ce message.
mail-logins-at-reset = Vous pouvez aussi vous connecter avec { $providers }, quel que soit votre mot de passe. Si vous n’avez pas associé cet accès, retirez-le au moment de choisir le mot de passe.
mail-logins = Vous pouvez aussi vous connecter avec { $providers }, quel que soit votre mot de passe. Si vous n’avez pas associé cet accès, retirez-le sur la page Sécurité de votre compte.
mail-password-subject = Votre mot de passe { $brand } a été modifié
mail-password = Le mot de passe de votre compte a été modifié, et ses autres sessions ont été fermées.
mail-password-advice = Si ce n’était pas vous, utilisez immédiatement « Mot de passe oublié » sur la page de connexion.
mail-locked-subject = Votre compte { $brand } est verrouillé
mail-locked = Après trop d’échecs de connexion, votre compte est verrouillé pendant { $lifetime }.
mail-locked-advice = Vous pouvez attendre, ou le déverrouiller dès maintenant avec « Mot de passe oublié » sur la page de connexion. Si ces tentatives ne venaient pas de vous, quelqu’un essaie de deviner votre mot de passe.
mail-email-subject = L’adresse e-mail de votre compte { $brand } a été modifiée
mail-email = Cette adresse e-mail n’est plus associée à votre compte { $brand }.
mail-phone-subject = Le numéro de téléphone de votre compte { $brand } a été modifié
mail-phone = Ce numéro de téléphone n’est plus associé à votre compte { $brand }.
mail-contact-advice = Si ce changement ne vient pas de vous, contactez immédiatement { $brand }.
mail-new-device-subject = Nouvelle connexion à votre compte { $brand }
mail-new-device = Quelqu’un s’est connecté à votre compte depuis un nouveau navigateur ou un nouveau réseau.
mail-new-device-advice = Si c’était vous, vous n’avez rien à faire. Sinon, utilisez le lien ci-dessous dans les 7 jours.
mail-new-device-button = Ce n’était pas moi :
mail-attack-subject = Signes d’une attaque contre { $brand }
mail-attack-accounts = Une adresse a échoué à se connecter à de nombreux comptes. Comptes : { $count }.
mail-attack-addresses = De nombreuses adresses ont échoué à se connecter à un compte. Adresses : { $count }.
mail-attack-sms = Il part bien plus de SMS que d’habitude. Cette heure-ci : { $count }.
mail-attack-success = Après une série d’échecs, un mot de passe correct est venu d’un réseau nouveau pour ce compte.
mail-attack-button = Voir l’historique :
mail-connected-subject = Un accès { $provider } a été associé à votre compte { $brand }
mail-connected = Un accès { $provider } permet désormais d’ouvrir votre compte { $brand } sans votre mot de passe.
mail-connected-advice = Si ce n’était pas vous, utilisez immédiatement « Mot de passe oublié » sur la page de connexion, puis retirez cet accès sur la page qu’ouvre le lien reçu.
mail-TotpEnrolled = Une application d’authentification a été ajoutée à votre compte { $brand }
mail-TotpRemoved = L’application d’authentification a été retirée de votre compte { $brand }
mail-PasskeyAdded = Une clé d’accès a été ajoutée à votre compte { $brand }
mail-PasskeyRemoved = Une clé d’accès a été retirée de votre compte { $brand }
mail-PasswordRemoved = Le mot de passe de votre compte { $brand } a été supprimé
mail-RecoveryCodesIssued = De nouveaux codes de secours ont été créés pour votre compte { $brand }
mail-RecoveryCodeUsed = Un code de secours a été utilisé pour votre compte { $brand }
mail-SecondFactorLocked = Trop de codes incorrects ont été saisis pour votre compte { $brand }
mail-FactorsReset = Un administrateur a retiré les seconds facteurs de votre compte { $brand }
mail-factors = { $subject }.
mail-factors-locked = Aucun code ne sera accepté pendant { $lifetime }. Si ce n’était pas vous, quelqu’un a franchi la première étape de votre connexion : changez votre mot de passe.
mail-factors-reset = Toutes vos sessions sont fermées. Connectez-vous et configurez un nouveau second facteur. Si vous ne l’avez pas demandé, prévenez immédiatement un administrateur.
mail-factors-advice = Si ce n’était pas vous, changez votre mot de passe et prévenez immédiatement un administrateur.
mail-approved-subject = Votre compte { $brand } est approuvé
mail-approved = Un administrateur a approuvé votre compte « { $role } ». Vous pouvez maintenant vous connecter.
mail-rejected-subject = Votre compte { $brand } n’a pas été approuvé
mail-rejected = Un administrateur a examiné votre demande de compte « { $role } » et l’a refusée.
mail-rejected-message = Message de l’administrateur :
mail-approval-subject = Un nouveau compte « { $role } » attend une approbation
mail-approval-someone = Quelqu’un
mail-approval = { $name } a créé un compte « { $role } » sur { $brand } et attend votre décision.
mail-approval-button = Examiner le compte :

## Text messages. Keep them short.

sms-code = { $code } est votre code { $brand }, valable { $lifetime }. Ne le partagez pas.
sms-reset = Choisissez un nouveau mot de passe { $brand } sous { $lifetime } : { $link }
sms-invitation = Invitation à rejoindre { $brand }. Acceptez sous { $lifetime } : { $link }
sms-notice = { $subject }.

## Problems

label-name = Nom
label-first-name = Prénom
label-last-name = Nom
label-username = Nom d’utilisateur
label-email = E-mail
label-phone = Téléphone
label-image = Image
label-password = Mot de passe
label-new-password = Nouveau mot de passe
label-current-password = Mot de passe actuel
label-identifier = Identifiant
label-otp = Code
label-code = Code
label-token = Jeton
label-role = Rôle
label-locale = Langue
problem-required = Le champ « { $label } » est obligatoire
problem-not-text = Le champ « { $label } » doit être du texte
problem-nul-character = Le champ « { $label } » ne doit pas contenir de caractère NUL
problem-control-characters = Le champ « { $label } » ne doit pas contenir de caractères de contrôle
problem-invisible = Le champ « { $label } » ne contient que des caractères invisibles
problem-blank = Le champ « { $label } » ne doit pas être vide
problem-too-short = Le champ « { $label } » doit contenir au moins { $least } caractères
problem-too-long = Le champ « { $label } » doit contenir au plus { $most } caractères
problem-letters-only = Le champ « { $label } » ne peut contenir que des lettres, des espaces, des traits d’union et des apostrophes
problem-not-boolean = Le champ « { $label } » doit être vrai ou faux
problem-not-number = Le champ « { $label } » doit être un nombre
problem-not-whole-number = Le champ « { $label } » doit être un nombre entier
problem-not-object = Le champ « { $label } » doit être un objet
problem-too-small = Le champ « { $label } » doit valoir au moins { $least }
problem-out-of-range = Le champ « { $label } » doit être compris entre { $least } et { $most }
problem-not-available = La valeur choisie pour « { $label } » n’est pas disponible
problem-read-only = Le champ « { $label } » ne peut pas être modifié
problem-admin-only = Le champ « { $label } » contient une valeur que seul un administrateur peut retirer
problem-not-used = Le champ « { $label } » n’est pas utilisé ici
problem-unknown-field = Ce champ ne fait pas partie du profil
problem-fill-in = Veuillez remplir ce champ
problem-not-confirmed = Cochez la case pour confirmer
problem-email-invalid = Veuillez saisir une adresse e-mail valide
problem-email-domain = L’adresse e-mail doit appartenir au domaine { $domains }
problem-phone-invalid = Veuillez saisir le numéro au format international (par exemple +33123456789)
problem-contact-required = Un e-mail ou un numéro de téléphone est obligatoire
problem-last-contact = Ajoutez et vérifiez un autre moyen de contact avant de retirer celui-ci
problem-no-phone = Ajoutez d’abord un numéro de téléphone
problem-username-length = Le nom d’utilisateur doit contenir de 3 à 50 caractères
problem-username-characters = Le nom d’utilisateur ne peut contenir que des lettres, des chiffres, des points, des tirets et des tirets bas
problem-username-letter = Le nom d’utilisateur doit contenir une lettre
problem-image-invalid = L’image doit être une adresse http ou https
problem-locale-invalid = La langue doit être un code de langue tel que « de » ou « pt-BR »
problem-role-invalid = Le rôle doit être l’un des suivants : { $roles } ou 'admin'
problem-role-invalid-either = Le rôle doit être { $role } ou 'admin'
problem-terms-declined = Vous devez accepter les Conditions d’utilisation pour vous inscrire
problem-password-mismatch = Les mots de passe ne correspondent pas
problem-password-letters-numbers = Le mot de passe doit contenir au moins { $least } caractères, dont des lettres et des chiffres
problem-password-special = Le mot de passe doit contenir au moins { $least } caractères, dont un caractère spécial
problem-password-letters-numbers-special = Le mot de passe doit contenir au moins { $least } caractères, dont des lettres, des chiffres et un caractère spécial
problem-password-bytes = Le mot de passe ne doit pas dépasser { $most } octets
problem-password-guessable = Le mot de passe est trop facile à deviner. Essayez-en un plus long, ou quelques mots sans rapport entre eux
problem-password-breached = Ce mot de passe figure dans une fuite de données. Veuillez en choisir un autre
problem-password-wrong = Ce n’est pas votre mot de passe actuel
problem-email-taken = Cette adresse e-mail est déjà enregistrée
problem-phone-taken = Ce numéro de téléphone est déjà enregistré
problem-username-taken = Ce nom d’utilisateur est déjà pris
problem-login-taken = Cet accès appartient déjà à un autre compte
problem-email-taken-log-in = Cette adresse e-mail est déjà enregistrée. Connectez-vous ou réinitialisez votre mot de passe.
problem-phone-taken-log-in = Ce numéro de téléphone est déjà enregistré. Connectez-vous ou réinitialisez votre mot de passe.
problem-taken-unverified = Ce compte est enregistré, mais pas encore vérifié.
problem-sign-up-closed = Les inscriptions sont fermées. Demandez une invitation à un administrateur
problem-sent-twice = Cette clé d’idempotence a été utilisée pour une autre requête
problem-blocked = Votre adresse est bloquée pour le moment. Veuillez réessayer plus tard.
problem-captcha = Le captcha n’a pas été résolu. Veuillez réessayer.
problem-link-invalid = Ce lien n’est pas valide ou a déjà été utilisé
problem-link-expired = Ce lien a expiré
problem-already-verified = Vérification déjà effectuée
problem-code-length = Le code comporte six chiffres
problem-code-wrong = Code incorrect
problem-code-expired = Le code a expiré
problem-code-attempts = Trop de tentatives. Veuillez demander un nouveau code.
problem-no-sms = Les SMS ne sont pas configurés sur ce serveur
problem-credentials = Identifiants incorrects
problem-not-verified = Le champ « { $label } » n’est pas vérifié
problem-pending = En attente d’approbation
problem-not-active = Le compte est suspendu ou inactif
problem-locked = Le compte est verrouillé après trop d’échecs. Réessayez plus tard ou réinitialisez votre mot de passe.
problem-log-in = Connexion requise
problem-session-ended = Le jeton n’est pas valide, ou sa session est terminée
problem-log-in-again = Reconnectez-vous
problem-log-in-to-change = Reconnectez-vous pour faire cette modification
problem-log-in-to-connect = Reconnectez-vous pour associer un autre accès
problem-no-other-way = Définissez d’abord un mot de passe ou vérifiez un moyen de contact
problem-last-way = C’est votre dernier moyen de connexion ; ajoutez-en d’abord un autre
problem-cannot-join = Un compte existe déjà avec cette adresse e-mail. Connectez-vous à ce compte, puis associez cet accès depuis sa page.
problem-provider-refused = Le fournisseur a refusé cette connexion. Veuillez vous connecter autrement.
problem-provider-unconfirmed = Le fournisseur n’a pas confirmé la connexion. Veuillez réessayer.
problem-provider-trip = Cette connexion n’a pas été lancée ici, ou a expiré. Veuillez réessayer.
problem-factor-missing = Un code, un code de secours ou une clé d’accès est nécessaire
problem-factor-wrong = Ce code est incorrect ou a déjà été utilisé
problem-factor-confirm = Confirmez votre second facteur pour faire cette modification
problem-factor-unverified = Vérifiez d’abord votre e-mail ou votre téléphone
problem-factor-needed = Votre rôle exige un second facteur ; ajoutez-en d’abord un autre
problem-factor-none = Ajoutez d’abord une application d’authentification ou une clé d’accès
problem-totp-wrong = Ce n’est pas le code affiché par l’application. Vérifiez l’heure de l’appareil et essayez le code suivant.
problem-totp-over = Aucune configuration n’est en cours. Veuillez recommencer.
problem-login-over = Cette connexion a expiré ou est terminée. Veuillez recommencer.
problem-ticket-over = Ce ticket a expiré, a déjà été utilisé ou n’est pas le vôtre. Veuillez recommencer.
problem-passkey-refused = Cette clé d’accès n’est pas acceptée ici
problem-passkey-invalid = La réponse de la clé d’accès n’est pas valide : { $cause }
problem-passkey-held = Cette clé d’accès est déjà associée au compte
problem-passkey-most = Un compte peut avoir 20 clés d’accès au plus ; retirez-en d’abord une
problem-application-over = Cette connexion est terminée ou a expiré. Revenez à l’application et connectez-vous depuis celle-ci si elle le demande.
problem-device-code = Ce code est incorrect, déjà utilisé ou expiré
problem-not-admin = Cette action est réservée aux administrateurs
problem-last-admin = Le dernier administrateur actif ne peut être ni supprimé, ni suspendu, ni rétrogradé
problem-form-expired = Ce formulaire a expiré. Revenez en arrière, rechargez la page et réessayez.
problem-not-found = Introuvable
problem-too-large = Le corps de la requête dépasse 64 Kio
problem-too-slow = Le corps de la requête n’est pas arrivé à temps
problem-busy = Le serveur est occupé. Veuillez réessayer dans un instant.
problem-unavailable = Le service est indisponible. Veuillez réessayer dans un instant.
problem-internal = Une erreur s’est produite de notre côté
wait-requests = Trop de requêtes. Veuillez réessayer dans { $wait }.
wait-codes = Trop de codes incorrects. Veuillez réessayer dans { $wait }.

## The presets' roles and fields

role-admin = Administrateur
role-user = Utilisateur
role-citizen = Citoyen
role-politician = Responsable politique
role-moderator = Modérateur
role-seller = Vendeur
role-buyer = Acheteur
role-passenger = Passager
role-driver = Chauffeur
field-constituency = Circonscription
field-seller_profile = Profil vendeur
field-seller_id = Identifiant vendeur
field-store_name = Nom de la boutique
field-rating_average = Note moyenne
field-isDriver = Chauffeur
field-licenseNumber = Numéro de permis
field-vehicleInfo = Véhicule
field-make = Marque
field-model = Modèle
field-year = Année
field-color = Couleur
field-plateNumber = Immatriculation
field-rating = Note
field-totalRides = Nombre de courses
