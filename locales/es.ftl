### Model-written from en.ftl, and not reviewed by a native speaker.

## The language itself

language-name = Español
language-direction = ltr

## Used on many pages

back-to-login = Volver al inicio de sesión
cancel = Cancelar
continue = Continuar
done = Listo
download = Descargar
email = Correo
log-in = Iniciar sesión
older = Anteriores
one-moment = Un momento
one-more-step = Un paso más
password = Contraseña
phone = Teléfono
register = Registrarse
verify = Verificar
your-account = Tu cuenta
other-account = Usar otra cuenta
send-link = Enviar el enlace
unknown-address = una dirección desconocida
yes = Sí
no = No
list-comma = { $first }, { $second }
list-or = { $first } o { $second }
browser-on-system = { $browser } en { $system }
date = { $day }/{ $month }/{ $year }
time = { $date }, { $clock } UTC
span-second = { $count } { $count ->
    [one] segundo
   *[other] segundos
  }
span-minute = { $count } { $count ->
    [one] minuto
   *[other] minutos
  }
span-hour = { $count } { $count ->
    [one] hora
   *[other] horas
  }
span-day = { $count } { $count ->
    [one] día
   *[other] días
  }

## The frame

frame-skip = Saltar al contenido
frame-main = Menú principal
frame-console = Consola
frame-account = Cuenta
frame-log-out = Cerrar sesión
frame-terms = Términos
frame-privacy = Privacidad
frame-language = Idioma

## Forms

form-correct = Corrige los campos marcados.
form-optional = (opcional)
form-not-offered = { $entry } (ya no está disponible)
form-choose = Elige…
form-name = Nombre completo
form-first-name = Nombre
form-last-name = Apellidos
form-username = Nombre de usuario
form-image = Dirección de tu foto
form-phone-hint = Con el código de país, p. ej. { $example }
form-new-password = Nueva contraseña
form-strength = Seguridad de la contraseña
form-confirm-password = Confirmar contraseña
form-current-password = Contraseña actual
form-log-in-again = Vuelve a iniciar sesión
form-log-in-to-change = { $link } para hacer este cambio.
form-captcha-script = Para comprobar que no eres un robot se necesita JavaScript.
form-or = o
form-continue-with = Continuar con { $provider }

## Shown by the pages' scripts

script-fill-in = Completa este campo
script-mismatch = Las contraseñas no coinciden
script-too-short = Usa al menos { $least } caracteres
script-not-valid = Revisa este valor
script-easily-guessed = Esta contraseña es fácil de adivinar. Una más larga es más segura.
script-weak = Débil
script-medium = Media
script-strong = Fuerte
script-countdown = { $action } en { $seconds } s
script-show = Mostrar
script-hide = Ocultar
script-copied = Copiado
script-reload = Recarga la página e inténtalo de nuevo.
script-passkey-held = Este autenticador ya tiene una llave de acceso para tu cuenta.
script-passkey-unused = No se usó ninguna llave de acceso. Inténtalo de nuevo.
script-passkey-refused = El navegador lo rechazó: { $cause }
script-passkey-host = Las llaves de acceso necesitan un nombre de host.
script-log-in-at = Iniciar sesión en { $host }

## Welcome, terms and privacy

landing-title = Te damos la bienvenida
landing-heading = Te damos la bienvenida a { $brand }
landing-logged-in = Iniciaste sesión como { $name }.
landing-lead = Crea una cuenta en un minuto o inicia sesión con la que ya tienes.
terms-heading = Términos y condiciones
terms-unpublished = { $brand } no ha publicado sus términos en esta página. Pídeselos a su responsable antes de aceptarlos.
terms-version = Tu aceptación se registra con la versión de los términos, que ahora es { $version }.
privacy-kept = Este servicio de inicio de sesión guarda lo que escribes en tu perfil, un hash de tu contraseña y la hora, la dirección de red y el navegador de cada inicio de sesión y cada cambio. Sus cookies mantienen tu sesión abierta y protegen sus formularios.
privacy-account = tu cuenta
privacy-rights = Puedes descargar todos estos datos, o hacer que se borren, desde { $link }.
privacy-ask = Para saber qué más hace { $brand } con tus datos, pregunta a su responsable.

## Signing up

register-heading = Crea tu cuenta
register-finish = Completar el registro
register-resend = Reenviar la verificación
register-role = Me registro como
register-contact = Contactarme por
register-approval = Un administrador aprueba las cuentas de { $role } antes de su primer inicio de sesión.
register-method = Iniciar sesión con
register-by-password = Una contraseña
register-by-code = Un código de un solo uso
register-terms = Términos y condiciones
register-privacy = Política de privacidad
register-agree = Acepto los { $terms } y la { $privacy }
register-submit = Crear cuenta
register-have-account = ¿Ya tienes una cuenta?
register-closed-heading = El registro está cerrado
register-closed = Las cuentas de { $brand } se crean por invitación. Si tienes una, abre el enlace que contiene.
invitation-heading = Acepta tu invitación
invitation-lead = Te invitaron a { $brand } como { $account }.
invitation-approval = Un administrador revisa estos datos antes de tu primer inicio de sesión.
invitation-submit = Aceptar e iniciar sesión
invitation-other = Esta invitación es para { $account }, pero iniciaste sesión como { $me }.
invitation-switch = Cerrar sesión y aceptar
invitation-stay = Seguir en mi cuenta
invitation-dead = Pide a quien te invitó que vuelva a enviar la invitación.
setup-title = Configuración
setup-heading = Crea el primer administrador
setup-lead = Esta cuenta puede ver y modificar todas las demás. Una vez creada, el enlace deja de funcionar.
setup-submit = Crear administrador

## Links and codes

check-mail-heading = Revisa tu correo
check-mail-sent = Enviamos un enlace a { $to }. Ábrelo para verificar tu correo. Si no lo ves, busca en la carpeta de spam.
check-mail-sent-for = Enviamos un enlace a la dirección de { $to }. Ábrelo para verificar tu correo. Si no lo ves, busca en la carpeta de spam.
check-mail-again = Reenviar el enlace
check-mail-got-code = ¿Recibiste un código?
check-mail-enter = Escríbelo
code-heading = Escribe tu código
code-maybe-sent = Si { $to } inicia sesión con código, le enviamos uno de seis dígitos.
code-sent = Enviamos un código de seis dígitos a { $to }.
code-tries-left = { $problem }. { $count ->
    [one] Queda { $count } intento
   *[other] Quedan { $count } intentos
  }.
code-label = Código
code-resend = Reenviar código
code-have-password = ¿Tienes contraseña?
code-use-password = Inicia sesión con ella
code-got-link = ¿Recibiste un enlace? Ábrelo y listo.
verify-heading = Verifica tu correo
verify-lead = Confirma que esta dirección es tuya y que se la diste a { $brand }.
verify-submit = Verificar mi correo

## Logging in and out

login-by-email = correo
login-by-username = usuario
login-by-phone = teléfono
login-remember = Recordarme
login-forgot = ¿Olvidaste tu contraseña?
login-send-code = Enviarme un código
login-passkey = Entrar con llave de acceso
login-new = ¿No tienes cuenta?
logout-title = ¿Cerrar sesión?
logout-heading = ¿Cerrar sesión en { $brand }?
logout-lead = También se cerrarán tus sesiones de aplicaciones en este navegador.
logout-yes = Sí, cerrar sesión
logout-stay = Mantener la sesión
forgot-title = Recuperar contraseña
forgot-heading = ¿Olvidaste tu contraseña?
forgot-lead = Te enviaremos un enlace para crear una nueva.
forgot-identifier = Correo o teléfono
reset-heading = Elige una nueva contraseña
reset-lead = También se cerrarán todas tus sesiones.
reset-submit = Guardar contraseña
reset-logins = Estos accesos permiten entrar en tu cuenta sin contraseña y seguirán funcionando. Quita los que no hayas vinculado tú.
reset-remove = Quitar { $provider }

## Notices

notice-verified-heading = Verificación completada
notice-verified = Gracias. Tus datos de contacto están confirmados.
notice-to-account = Ir a tu cuenta
notice-pending-heading = Pendiente de aprobación
notice-pending = Pendiente de aprobación: un administrador revisará tu cuenta. Te avisaremos de su decisión.
notice-locked-heading = Tu cuenta está bloqueada
notice-locked = Hubo demasiados intentos fallidos. Inténtalo de nuevo en { $wait } o desbloquéala ahora con una nueva contraseña.
notice-reset = Restablecer mi contraseña
notice-set-password = Tu dirección está verificada. Como aparecía en más de un registro, te enviamos un enlace para crear tu contraseña.
not-me-heading = ¿No fuiste tú quien inició sesión?
not-me-lead = Se cerrará tu sesión en todos los dispositivos y recibirás un enlace para crear una contraseña nueva. Tu contraseña dejará de funcionar y se quitará cualquier forma de acceso añadida con este inicio de sesión.
not-me-submit = Cerrar todas las sesiones
not-me-done = Se han cerrado todas las sesiones
not-me-sent = Te hemos enviado un enlace para crear una contraseña nueva. La anterior ya no funciona.
not-me-changed = Si han cambiado el correo de la cuenta, pide a un administrador que lo restaure.
notice-reset-sent-heading = Revisa tus mensajes
notice-reset-sent = Si esa cuenta existe, recibirás un enlace para crear una nueva contraseña.
notice-logged-in = Iniciaste sesión
notice-go-on = ¿Continuar a { $application } como { $me }?
notice-dead-link = Este enlace ya no funciona
notice-sentence = { $problem }.
notice-new-link = Pedir un nuevo enlace
notice-log-in-for-link = Entrar para pedir otro enlace
notice-error = Algo no funcionó
notice-start = Ir al inicio
notice-finished = No queda nada por hacer aquí

## The account

account-since = { $role } desde el { $date }
account-profile = Perfil
account-security = Seguridad
account-factors = Segundo factor
account-applications = Aplicaciones
account-data = Tus datos
account-go-on = Continuar a { $application }
profile-save = Guardar perfil
profile-language-automatic = Según mi navegador
profile-approved = Tal como se aprobó
profile-admin-only = Solo un administrador puede cambiar esto.
profile-contacts = Datos de contacto
profile-pending-email = Cambiará a { $to } cuando abras el enlace que enviamos a esa dirección.
profile-pending-phone = Cambiará a { $to } cuando escribas su código.
profile-verify-phone = Verificar teléfono
profile-password-hint = Para cambiar tu correo o un teléfono verificado
profile-save-contacts = Guardar datos de contacto
security-change-password = Cambia tu contraseña
security-set-password = Crea una contraseña
security-save-password = Guardar contraseña
security-logins = Otros accesos
security-disconnect = Desvincular
security-connect = Vincular
security-sessions = Sesiones
security-when-and-where = { $time } desde { $address }
security-this-one = Esta sesión
security-end = Cerrar
security-history = Historial de accesos
security-with-factor = { $method } y un segundo factor
security-times = { $count } { $count ->
    [one] vez
   *[other] veces
  }
data-download-heading = Descarga tus datos
data-download = Tu perfil, tus sesiones, tus accesos y todos los cambios, en un solo archivo JSON.
data-delete-heading = Elimina tu cuenta
data-delete = Se borrarán tu nombre, tus datos de contacto, tus direcciones y tu historial. Esto no se puede deshacer.
data-delete-confirm = Quiero eliminar mi cuenta para siempre
data-delete-submit = Eliminar mi cuenta

## Second factors

factor-title = Segundo factor
factor-confirm = Confirma que eres tú
factor-trust = No volver a preguntar en este dispositivo
factor-code = Código de la app
factor-use-passkey = Usar una llave de acceso
factor-use-recovery = Usar código de recuperación
factor-recovery-code = Código de recuperación
factor-use-code = Usar este código
factor-lost = ¿Los perdiste todos? Un administrador puede quitar tus segundos factores.
factor-set-up = Configurar un segundo factor
factor-needed = Tu cuenta necesita uno para que puedas iniciar sesión.
factor-log-in-again = { $link } y luego regresa aquí.
totp-heading = App de autenticación
totp-set-up = Configurar app de autenticación
totp-is-on = Se te pide su código al iniciar sesión.
totp-on = Activada
totp-remove = Quitar la app
totp-lead = Una app en tu teléfono muestra un código, que se te pedirá al iniciar sesión.
totp-scan = Escanea esto con tu app de autenticación
totp-picture = Código QR
totp-key = O escribe esta clave:
totp-turn-on = Activar
passkey-heading = Llaves de acceso
passkey-lead = Inicia sesión con tu huella, tu rostro, tu PIN o una llave de seguridad.
passkey-name = Nombre de esta llave de acceso
passkey-rename = Renombrar
passkey-remove = Quitar
passkey-last-used = Último uso: { $time }
passkey-unused = Aún sin usar
passkey-second-only = solo como segundo factor
passkey-new-name = Nombre de la nueva llave de acceso
passkey-add = Añadir llave de acceso
passkey-script = Las llaves de acceso necesitan JavaScript.
recovery-title = Códigos de recuperación
recovery-left = Te { $count ->
    [one] queda
   *[other] quedan
  } { $count }.
recovery-renew = Crear códigos nuevos
recovery-heading = Guarda tus códigos de recuperación
recovery-lead = Cada uno sustituye una vez a tu segundo factor. No se volverán a mostrar, y los anteriores ya no funcionan.
recovery-copy = Copiar
recovery-print = Imprimir
trusted-heading = Dispositivos de confianza
trusted-device = Un dispositivo
trusted-until = Desde { $address }, hasta el { $time }
trusted-stop = Dejar de confiar
passwordless-heading = Inicia sesión sin contraseña
passwordless-lead = Cuando tengas otra forma de iniciar sesión, como una llave de acceso, podrás quitar tu contraseña.
passwordless-submit = Quitar mi contraseña

## Applications

application-entering = para continuar a { $application }
application-you-are = Eres { $me }.
application-withdraw = Revocar
application-log-out = Cerrar mi sesión
application-none = No tienes sesión abierta en ninguna aplicación.
scope-openid = Saber cuál es tu cuenta
scope-profile = Ver tu nombre, tu foto y tu rol
scope-email = Ver tu dirección de correo
scope-phone = Ver tu número de teléfono
scope-groups = Ver tus grupos
scope-offline_access = Mantener el acceso después de que cierres sesión
scope-doorlog-account = Ver y modificar tu cuenta, salvo contraseñas, segundos factores y datos de contacto
scope-doorlog-events = Leer los eventos de todas las cuentas
scope-doorlog-admin = Actuar como administrador en tu nombre
consent-resource = Usar { $resource } en tu nombre
consent-heading = ¿Autorizar a { $application }?
consent-device = Continúa solo si tú iniciaste esto, en un dispositivo que muestra { $code }.
consent-unchecked = Esta aplicación eligió su propio nombre y nadie lo ha comprobado. Tu inicio de sesión se enviará a { $address }.
consent-lead = Podrá:
consent-allow = Autorizar
barred-title = Sin acceso
barred-heading = No tienes acceso a { $application }
barred-role = El acceso es para el rol { $roles }, y el tuyo es { $role }. Un administrador puede cambiarlo.
barred-group = El acceso es para los miembros del grupo { $groups }, y tú no lo eres. Un administrador puede añadirte.
barred-factor = { $application } requiere un segundo factor, y tu cuenta aún no tiene ninguno.
barred-email = { $application } requiere un correo verificado, y { $email } aún no lo está.
barred-inactive = Tu cuenta no está activa.
barred-send-link = Enviarme un enlace
barred-again = Reintentar
device-heading = Conecta un dispositivo
device-code = El código que muestra el dispositivo
device-connected = El dispositivo está conectado
device-not-connected = El dispositivo no está conectado
device-close = Puedes cerrar esta página y volver a { $application }.

## Short confirmations

toast-profile-saved = Se guardó tu perfil
toast-open-link = Abre el enlace que enviamos a { $to }
toast-contacts-saved = Se guardaron tus datos de contacto
toast-password-changed = Se cambió tu contraseña
toast-session-ended = Se cerró la sesión
toast-login-connected = Se vinculó el acceso
toast-login-disconnected = Se desvinculó el acceso
toast-application-withdrawn = La aplicación ya no tiene acceso
toast-account-deleted = Se eliminó tu cuenta
toast-message-sent = Un nuevo mensaje está en camino
toast-passkey-added = Se añadió la llave de acceso
toast-passkey-removed = Se quitó la llave de acceso
toast-passkey-renamed = Se cambió el nombre de la llave de acceso
toast-totp-removed = Se quitó la app de autenticación
toast-password-removed = Se quitó tu contraseña
toast-device-revoked = El dispositivo ya no es de confianza
toast-verified = Tu cuenta está verificada
toast-verified-log-in = Tus datos de contacto están confirmados. Inicia sesión para continuar.
toast-password-set = Tu contraseña está lista. Inicia sesión con ella.
toast-first-admin = Eres el primer administrador
toast-email-unverified = Tu correo aún no está verificado
toast-phone-unverified = Tu teléfono aún no está verificado
toast-account-unverified = Tu cuenta aún no está verificada
toast-logged-out = Cerraste sesión
toast-account-ready = Tu cuenta está lista
toast-confirmed = Gracias. Ya puedes hacer el cambio
toast-login-cancelled = Se canceló el inicio de sesión
toast-invitation-used = Esta invitación ya se usó

## The words of the fixed lists: a contact's state, and a login's method and outcome

word-verified = Verificado
word-unverified = Sin verificar
word-password = Contraseña
word-code = Código
word-signup = Registro
word-confirmation = Confirmación
word-social = Otro proveedor
word-handoff = Mediante una aplicación
word-passkey = Llave de acceso
word-totp = App de autenticación
word-recovery_code = Código de recuperación
word-application = Aplicación
word-success = Correcto
word-wrong_password = Contraseña incorrecta
word-wrong_code = Código incorrecto
word-locked = Bloqueado
word-not_verified = Sin verificar
word-pending_approval = Pendiente de aprobación
word-not_active = Inactivo
word-unknown_user = Usuario desconocido
word-second_factor_required = Falta el segundo factor
word-wrong_second_factor = Segundo factor incorrecto
word-refused = Rechazado

## Mail. Each phrase is one subject or one paragraph.

mail-hello = Hola:
mail-hello-name = Hola, { $name }:
mail-welcome-subject = Te damos la bienvenida a { $brand }: verifica tu correo
mail-welcome = Gracias por registrarte en { $brand }. Solo falta un paso.
mail-verify-subject = Verifica tu correo para { $brand }
mail-verify = Esta dirección se indicó para una cuenta de { $brand }.
mail-verify-button = Verifica tu correo:
mail-verify-lifetime = El enlace es válido durante { $lifetime }. Si no fuiste tú, ignora este mensaje.
mail-invitation-subject = Tienes una invitación a { $brand }
mail-invitation = Un administrador te abrió una cuenta en { $brand }.
mail-invitation-button = Acepta la invitación:
mail-invitation-lifetime = El enlace es de un solo uso y válido durante { $lifetime }. Si no lo esperabas, ignora este mensaje.
mail-code-subject = Tu código de { $brand }
mail-code = Escribe este código para continuar:
mail-code-lifetime = Es de un solo uso y válido durante { $lifetime }. No lo compartas. Si no lo pediste, ignora este mensaje.
mail-reset-subject = Restablece tu contraseña de { $brand }
mail-reset = Puedes crear una nueva contraseña para tu cuenta de { $brand }.
mail-reset-button = Elige una nueva contraseña:
mail-reset-lifetime = El enlace es de un solo uso y válido durante { $lifetime }. Si no lo pediste, ignora este mensaje.
mail-logins-at-reset = También puedes iniciar sesión con { $providers }, sea cual sea tu contraseña. Si no vinculaste ese acceso, quítalo al elegir la contraseña.
mail-logins = También puedes iniciar sesión con { $providers }, sea cual sea tu contraseña. Si no vinculaste ese acceso, quítalo en la página Seguridad de tu cuenta.
mail-password-subject = Se cambió tu contraseña de { $brand }
mail-password = Se cambió la contraseña de tu cuenta y se cerraron las demás sesiones.
mail-password-advice = Si no fuiste tú, usa de inmediato «¿Olvidaste tu contraseña?» en la página de inicio de sesión.
mail-locked-subject = Tu cuenta de { $brand } está bloqueada
mail-locked = Tras demasiados intentos fallidos, tu cuenta estará bloqueada durante { $lifetime }.
mail-locked-advice = Puedes esperar o desbloquearla ahora con «¿Olvidaste tu contraseña?» en la página de inicio de sesión. Si los intentos no fueron tuyos, alguien está tratando de adivinar tu contraseña.
mail-email-subject = Se cambió el correo de tu cuenta de { $brand }
mail-email = Esta dirección de correo ya no pertenece a tu cuenta de { $brand }.
mail-phone-subject = Se cambió el teléfono de tu cuenta de { $brand }
mail-phone = Este número de teléfono ya no pertenece a tu cuenta de { $brand }.
mail-contact-advice = Si no hiciste este cambio, ponte en contacto con { $brand } de inmediato.
mail-new-device-subject = Nuevo inicio de sesión en tu cuenta de { $brand }
mail-new-device = Alguien ha iniciado sesión en tu cuenta desde un navegador o una red nuevos.
mail-new-device-advice = Si fuiste tú, no tienes que hacer nada. Si no, usa el siguiente enlace en un plazo de 7 días.
mail-new-device-button = No fui yo:
mail-attack-subject = Indicios de un ataque a { $brand }
mail-attack-accounts = Una dirección ha fallado al iniciar sesión en muchas cuentas. Cuentas: { $count }.
mail-attack-addresses = Muchas direcciones han fallado al iniciar sesión en una cuenta. Direcciones: { $count }.
mail-attack-sms = Se están enviando muchos más SMS de lo habitual. En esta hora: { $count }.
mail-attack-success = Tras una serie de intentos fallidos, llegó una contraseña correcta desde una red nueva para esa cuenta.
mail-attack-button = Ver el historial:
mail-connected-subject = Se vinculó un acceso con { $provider } a tu cuenta de { $brand }
mail-connected = Ahora un acceso con { $provider } permite entrar en tu cuenta de { $brand } sin tu contraseña.
mail-connected-advice = Si no fuiste tú, usa de inmediato «¿Olvidaste tu contraseña?» en la página de inicio de sesión y quita ese acceso en la página que abre el enlace que recibas.
mail-TotpEnrolled = Se añadió una app de autenticación a tu cuenta de { $brand }
mail-TotpRemoved = Se quitó la app de autenticación de tu cuenta de { $brand }
mail-PasskeyAdded = Se añadió una llave de acceso a tu cuenta de { $brand }
mail-PasskeyRemoved = Se quitó una llave de acceso de tu cuenta de { $brand }
mail-PasswordRemoved = Se quitó la contraseña de tu cuenta de { $brand }
mail-RecoveryCodesIssued = Se crearon nuevos códigos de recuperación para tu cuenta de { $brand }
mail-RecoveryCodeUsed = Se usó un código de recuperación en tu cuenta de { $brand }
mail-SecondFactorLocked = Se probaron demasiados códigos incorrectos en tu cuenta de { $brand }
mail-FactorsReset = Un administrador quitó los segundos factores de tu cuenta de { $brand }
mail-factors = { $subject }.
mail-factors-locked = No se aceptará ningún código durante { $lifetime }. Si no fuiste tú, alguien superó el primer paso de tu inicio de sesión: cambia tu contraseña.
mail-factors-reset = Se cerraron todas tus sesiones. Inicia sesión y configura un nuevo segundo factor. Si no lo pediste, avisa a un administrador de inmediato.
mail-factors-advice = Si no fuiste tú, cambia tu contraseña y avisa a un administrador de inmediato.
mail-approved-subject = Tu cuenta de { $brand } fue aprobada
mail-approved = Un administrador aprobó tu cuenta de { $role }. Ya puedes iniciar sesión.
mail-rejected-subject = Tu cuenta de { $brand } no fue aprobada
mail-rejected = Un administrador revisó tu solicitud de una cuenta de { $role } y la rechazó.
mail-rejected-message = Mensaje del administrador:
mail-approval-subject = Una nueva cuenta de { $role } necesita aprobación
mail-approval-someone = Alguien
mail-approval = { $name } se registró en { $brand } como { $role } y espera tu decisión.
mail-approval-button = Revisa la cuenta:

## Text messages. Keep them short.

sms-code = { $code } es tu código de { $brand }. Vence en { $lifetime }. No lo compartas.
sms-reset = Tienes { $lifetime } para crear otra contraseña de { $brand }: { $link }
sms-invitation = Te invitaron a { $brand }. Tienes { $lifetime } para aceptar: { $link }
sms-notice = { $subject }.

## Problems

label-name = Nombre
label-first-name = Nombre
label-last-name = Apellidos
label-username = Nombre de usuario
label-email = Correo
label-phone = Teléfono
label-image = Imagen
label-password = Contraseña
label-new-password = Nueva contraseña
label-current-password = Contraseña actual
label-identifier = Nombre de acceso
label-otp = Código
label-code = Código
label-token = Token
label-role = Rol
label-locale = Idioma
problem-required = El campo «{ $label }» es obligatorio
problem-not-text = El campo «{ $label }» debe ser texto
problem-nul-character = El campo «{ $label }» no debe contener un carácter NUL
problem-control-characters = El campo «{ $label }» no debe contener caracteres de control
problem-invisible = El campo «{ $label }» solo contiene caracteres invisibles
problem-blank = El campo «{ $label }» no debe estar vacío
problem-too-short = El campo «{ $label }» debe tener al menos { $least } caracteres
problem-too-long = El campo «{ $label }» debe tener como máximo { $most } caracteres
problem-letters-only = El campo «{ $label }» solo puede contener letras, espacios, guiones y apóstrofos
problem-not-boolean = El campo «{ $label }» debe ser verdadero o falso
problem-not-number = El campo «{ $label }» debe ser un número
problem-not-whole-number = El campo «{ $label }» debe ser un número entero
problem-not-object = El campo «{ $label }» debe ser un objeto
problem-too-small = El campo «{ $label }» debe ser como mínimo { $least }
problem-out-of-range = El campo «{ $label }» debe estar entre { $least } y { $most }
problem-not-available = La opción elegida en «{ $label }» no está disponible
problem-read-only = El campo «{ $label }» no se puede cambiar
problem-admin-only = El campo «{ $label }» contiene un valor que solo un administrador puede quitar
problem-not-used = El campo «{ $label }» no se usa aquí
problem-unknown-field = Este campo no forma parte del perfil
problem-fill-in = Completa este campo
problem-not-confirmed = Marca la casilla para confirmar
problem-email-invalid = Escribe una dirección de correo válida
problem-email-domain = El correo debe ser una dirección de { $domains }
problem-phone-invalid = Escribe el teléfono en formato internacional (por ejemplo, +1234567890)
problem-contact-required = Se necesita un correo o un teléfono
problem-last-contact = Añade y verifica otro medio de contacto antes de quitar este
problem-no-phone = Primero añade un número de teléfono
problem-username-length = El nombre de usuario debe tener entre 3 y 50 caracteres
problem-username-characters = El nombre de usuario solo puede contener letras, dígitos, puntos, guiones y guiones bajos
problem-username-letter = El nombre de usuario debe contener una letra
problem-image-invalid = La imagen debe ser una dirección http o https
problem-locale-invalid = El idioma debe ser un código de idioma, como «de» o «pt-BR»
problem-role-invalid = El rol debe ser uno de estos: { $roles } o 'admin'
problem-role-invalid-either = El rol debe ser { $role } o 'admin'
problem-terms-declined = Debes aceptar los Términos y condiciones para registrarte
problem-password-mismatch = Las contraseñas no coinciden
problem-password-letters-numbers = La contraseña debe tener al menos { $least } caracteres e incluir letras y números
problem-password-special = La contraseña debe tener al menos { $least } caracteres e incluir un carácter especial
problem-password-letters-numbers-special = La contraseña debe tener al menos { $least } caracteres e incluir letras, números y un carácter especial
problem-password-bytes = La contraseña debe tener como máximo { $most } bytes
problem-password-guessable = La contraseña es demasiado fácil de adivinar. Prueba con una más larga o con varias palabras sin relación
problem-password-breached = Esta contraseña apareció en una filtración de datos. Elige otra
problem-password-wrong = Esta no es tu contraseña actual
problem-email-taken = Este correo ya está registrado
problem-phone-taken = Este teléfono ya está registrado
problem-username-taken = Este nombre de usuario ya está en uso
problem-login-taken = Este acceso ya pertenece a otra cuenta
problem-email-taken-log-in = Este correo ya está registrado. Inicia sesión o recupera tu contraseña.
problem-phone-taken-log-in = Este teléfono ya está registrado. Inicia sesión o recupera tu contraseña.
problem-taken-unverified = Esta cuenta está registrada, pero aún no está verificada.
problem-sign-up-closed = El registro está cerrado. Pide una invitación a un administrador
problem-sent-twice = Esta clave de idempotencia se usó con otra solicitud
problem-blocked = Tu dirección está bloqueada por ahora. Inténtalo de nuevo más tarde.
problem-captcha = No se resolvió el captcha. Inténtalo de nuevo.
problem-link-invalid = Este enlace no es válido o ya se usó
problem-link-expired = Este enlace ha caducado
problem-already-verified = Ya se verificó
problem-code-length = El código tiene seis dígitos
problem-code-wrong = Código incorrecto
problem-code-expired = El código ha caducado
problem-code-attempts = Demasiados intentos. Pide un código nuevo.
problem-no-sms = Los SMS no están configurados en este servidor
problem-credentials = Datos de acceso incorrectos
problem-not-verified = El campo «{ $label }» no está verificado
problem-pending = Pendiente de aprobación
problem-not-active = La cuenta está suspendida o inactiva
problem-locked = La cuenta está bloqueada por demasiados intentos fallidos. Inténtalo más tarde o restablece tu contraseña.
problem-log-in = Debes iniciar sesión
problem-session-ended = El token no es válido o su sesión terminó
problem-log-in-again = Vuelve a iniciar sesión
problem-log-in-to-change = Vuelve a iniciar sesión para hacer este cambio
problem-log-in-to-connect = Vuelve a iniciar sesión para vincular otro acceso
problem-no-other-way = Primero crea una contraseña o verifica un medio de contacto
problem-last-way = Es tu última forma de iniciar sesión; primero añade otra
problem-cannot-join = Ya existe una cuenta con este correo. Inicia sesión en ella y vincula este acceso desde la página de la cuenta.
problem-provider-refused = El proveedor rechazó este inicio de sesión. Inicia sesión de otra forma.
problem-provider-unconfirmed = El proveedor no confirmó el inicio de sesión. Inténtalo de nuevo.
problem-provider-trip = Este inicio de sesión no empezó aquí o ha caducado. Inténtalo de nuevo.
problem-factor-missing = Se necesita un código, un código de recuperación o una llave de acceso
problem-factor-wrong = Este código es incorrecto o ya se usó
problem-factor-confirm = Confirma tu segundo factor para hacer este cambio
problem-factor-unverified = Primero verifica tu correo o tu teléfono
problem-factor-needed = Tu rol requiere un segundo factor; primero añade otro
problem-factor-none = Primero añade una app de autenticación o una llave de acceso
problem-totp-wrong = Este no es el código que muestra la app. Revisa la hora del dispositivo y prueba con el siguiente código.
problem-totp-over = No hay ninguna configuración en curso. Vuelve a empezar.
problem-login-over = Este inicio de sesión ha caducado o ya terminó. Vuelve a empezar.
problem-ticket-over = Este ticket ha caducado, ya se usó o no es tuyo. Vuelve a empezar.
problem-passkey-refused = Esta llave de acceso no se acepta aquí
problem-passkey-invalid = La respuesta de la llave de acceso no es válida: { $cause }
problem-passkey-held = Esta llave de acceso ya está en la cuenta
problem-passkey-most = Una cuenta admite 20 llaves de acceso como máximo; primero quita una
problem-application-over = Este inicio de sesión ya terminó o ha caducado. Vuelve a la aplicación e inicia sesión desde allí si te lo pide.
problem-device-code = Este código es incorrecto, ya se usó o ha caducado
problem-not-admin = Solo un administrador puede hacer esto
problem-last-admin = No se puede eliminar, suspender ni quitar el rol al último administrador activo
problem-form-expired = Este formulario ha caducado. Vuelve atrás, recarga la página e inténtalo de nuevo.
problem-not-found = No se encontró
problem-too-large = El cuerpo de la solicitud supera los 64 KiB
problem-too-slow = El cuerpo de la solicitud no llegó a tiempo
problem-busy = El servidor está ocupado. Inténtalo de nuevo en un momento.
problem-unavailable = El servicio no está disponible. Inténtalo de nuevo en un momento.
problem-internal = Algo falló de nuestro lado
wait-requests = Demasiadas solicitudes. Inténtalo de nuevo en { $wait }.
wait-codes = Demasiados códigos incorrectos. Inténtalo de nuevo en { $wait }.

## The presets' roles and fields

role-admin = Administrador
role-user = Usuario
role-citizen = Ciudadano
role-politician = Político
role-moderator = Moderador
role-seller = Vendedor
role-buyer = Comprador
role-passenger = Pasajero
role-driver = Conductor
field-constituency = Circunscripción
field-seller_profile = Perfil de vendedor
field-seller_id = ID de vendedor
field-store_name = Nombre de la tienda
field-rating_average = Calificación promedio
field-isDriver = Conductor
field-licenseNumber = Número de licencia
field-vehicleInfo = Vehículo
field-make = Marca
field-model = Modelo
field-year = Año
field-color = Color
field-plateNumber = Matrícula
field-rating = Calificación
field-totalRides = Total de viajes
