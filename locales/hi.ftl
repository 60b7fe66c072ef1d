### Model-written from en.ftl, and not reviewed by a native speaker.

## The language itself

language-name = हिन्दी
language-direction = ltr

## Used on many pages

back-to-login = लॉगिन पर लौटें
cancel = रद्द करें
continue = जारी रखें
done = हो गया
download = डाउनलोड करें
email = ईमेल
log-in = लॉग इन करें
older = पुराने
one-moment = एक पल रुकें
one-more-step = बस एक कदम और
password = पासवर्ड
phone = फ़ोन
register = खाता बनाएँ
verify = सत्यापित करें
your-account = आपका खाता
other-account = दूसरा खाता इस्तेमाल करें
send-link = लिंक भेजें
unknown-address = अज्ञात पते
yes = हाँ
no = नहीं
list-comma = { $first }, { $second }
list-or = { $first } या { $second }
browser-on-system = { $system } पर { $browser }
date = { $day }/{ $month }/{ $year }
time = { $date }, { $clock } UTC
span-second = { $count } सेकंड
span-minute = { $count } मिनट
span-hour = { $count } घंटे
span-day = { $count } दिन

## The frame

frame-skip = सीधे सामग्री पर जाएँ
frame-main = मुख्य
frame-console = कंसोल
frame-account = खाता
frame-log-out = लॉग आउट
frame-terms = शर्तें
frame-privacy = निजता
frame-language = भाषा

## Forms

form-correct = कृपया चिह्नित फ़ील्ड ठीक करें।
form-optional = (वैकल्पिक)
form-not-offered = { $entry } (अब उपलब्ध नहीं)
form-choose = चुनें…
form-name = पूरा नाम
form-first-name = पहला नाम
form-last-name = उपनाम
form-username = यूज़रनेम
form-image = आपकी तस्वीर का लिंक
form-phone-hint = देश के कोड के साथ, जैसे { $example }
form-new-password = नया पासवर्ड
form-strength = पासवर्ड की मज़बूती
form-confirm-password = पासवर्ड की पुष्टि करें
form-current-password = मौजूदा पासवर्ड
form-log-in-again = फिर से लॉग इन करें
form-log-in-to-change = यह बदलाव करने के लिए { $link }।
form-captcha-script = आप रोबोट नहीं हैं, यह जाँचने के लिए JavaScript ज़रूरी है।
form-or = या
form-continue-with = { $provider } से जारी रखें

## Shown by the pages' scripts

script-fill-in = कृपया यह फ़ील्ड भरें
script-mismatch = पासवर्ड मेल नहीं खाते
script-too-short = कृपया कम से कम { $least } वर्ण लिखें
script-not-valid = कृपया यह जानकारी जाँच लें
script-easily-guessed = इस पासवर्ड का अंदाज़ा लगाना आसान है। लंबा पासवर्ड ज़्यादा सुरक्षित होता है।
script-weak = कमज़ोर
script-medium = मध्यम
script-strong = मज़बूत
script-countdown = { $seconds } सेकंड में { $action }
script-show = दिखाएँ
script-hide = छिपाएँ
script-copied = कॉपी हो गया
script-reload = कृपया पेज दोबारा लोड करके फिर कोशिश करें।
script-passkey-held = इस ऑथेंटिकेटर में आपके खाते की पासकी पहले से है।
script-passkey-unused = कोई पासकी इस्तेमाल नहीं हुई। कृपया फिर कोशिश करें।
script-passkey-refused = ब्राउज़र ने मना कर दिया: { $cause }
script-passkey-host = पासकी के लिए होस्ट नाम ज़रूरी है।
script-log-in-at = { $host } पर लॉग इन करें

## Welcome, terms and privacy

landing-title = स्वागत है
landing-heading = { $brand } में आपका स्वागत है
landing-logged-in = आपने { $name } के रूप में लॉग इन किया है।
landing-lead = एक मिनट में खाता बनाएँ, या अपने मौजूदा खाते में लॉग इन करें।
terms-heading = नियम और शर्तें
terms-unpublished = { $brand } ने इस पेज पर अपनी शर्तें प्रकाशित नहीं की हैं। सहमति देने से पहले इसके संचालक से शर्तें माँग लें।
terms-version = सहमति शर्तों के संस्करण के साथ दर्ज होती है। मौजूदा संस्करण { $version } है।
privacy-kept = यह लॉगिन सेवा आपकी प्रोफ़ाइल में भरी गई जानकारी, आपके पासवर्ड का हैश, और हर लॉगिन व बदलाव का समय, नेटवर्क पता और ब्राउज़र सहेजती है। इसकी कुकी आपको लॉग इन रखती हैं और इसके फ़ॉर्म की सुरक्षा करती हैं।
privacy-account = अपने खाते
privacy-rights = आप { $link } से यह सब डाउनलोड कर सकते हैं या मिटवा सकते हैं।
privacy-ask = { $brand } में आपके डेटा का और क्या इस्तेमाल होता है, यह इसके संचालक से पूछें।

## Signing up

register-heading = अपना खाता बनाएँ
register-finish = साइन अप पूरा करें
register-resend = सत्यापन संदेश फिर भेजें
register-role = मेरी भूमिका
register-contact = संपर्क का तरीका
register-approval = { $role } खातों को पहले लॉगिन से पहले एडमिन की मंज़ूरी चाहिए।
register-method = लॉगिन का तरीका
register-by-password = पासवर्ड
register-by-code = एक बार का कोड
register-terms = नियम और शर्तें
register-privacy = निजता नीति
register-agree = मुझे { $terms } तथा { $privacy } स्वीकार हैं
register-submit = खाता बनाएँ
register-have-account = पहले से खाता है?
register-closed-heading = साइन अप बंद है
register-closed = { $brand } पर खाते सिर्फ़ आमंत्रण से बनते हैं। अगर आपको आमंत्रण मिला है, तो उसमें दिया लिंक खोलें।
invitation-heading = अपना आमंत्रण स्वीकार करें
invitation-lead = आपको { $brand } पर { $account } के रूप में आमंत्रित किया गया है।
invitation-approval = आपके पहले लॉग इन से पहले एडमिन इस जानकारी की समीक्षा करते हैं।
invitation-submit = स्वीकारें और लॉग इन करें
invitation-other = यह आमंत्रण { $account } के लिए है, लेकिन आपने { $me } के रूप में लॉग इन किया है।
invitation-switch = लॉग आउट करके स्वीकारें
invitation-stay = इसी खाते में रहें
invitation-dead = जिन्होंने आपको आमंत्रित किया था, उनसे इसे फिर भेजने को कहें।
setup-title = सेटअप
setup-heading = पहला एडमिन बनाएँ
setup-lead = यह खाता बाकी सभी खातों को देख और बदल सकता है। इसके बनते ही लिंक काम करना बंद कर देगा।
setup-submit = एडमिन बनाएँ

## Links and codes

check-mail-heading = अपना ईमेल देखें
check-mail-sent = हमने { $to } पर एक लिंक भेजा है। ईमेल सत्यापित करने के लिए उसे खोलें। न दिखे, तो स्पैम फ़ोल्डर देखें।
check-mail-sent-for = हमने { $to } के ईमेल पते पर एक लिंक भेजा है। ईमेल सत्यापित करने के लिए उसे खोलें। न दिखे, तो स्पैम फ़ोल्डर देखें।
check-mail-again = लिंक फिर भेजें
check-mail-got-code = लिंक की जगह कोड मिला?
check-mail-enter = उसे डालें
code-heading = अपना कोड डालें
code-maybe-sent = अगर { $to } का लॉगिन कोड से होता है, तो हमने उस पर छह अंकों का कोड भेज दिया है।
code-sent = हमने { $to } पर छह अंकों का कोड भेजा है।
code-tries-left = { $problem }। { $count } { $count ->
    [one] कोशिश बाकी है
   *[other] कोशिशें बाकी हैं
  }।
code-label = कोड
code-resend = कोड फिर भेजें
code-have-password = आपके पास पासवर्ड है?
code-use-password = उससे लॉग इन करें
code-got-link = कोड की जगह लिंक मिला? बस उसे खोल लें।
verify-heading = अपना ईमेल सत्यापित करें
verify-lead = पुष्टि करें कि यह पता आपका है और आपने ही इसे { $brand } को दिया है।
verify-submit = ईमेल सत्यापित करें

## Logging in and out

login-by-email = ईमेल
login-by-username = यूज़रनेम
login-by-phone = फ़ोन
login-remember = मुझे याद रखें
login-forgot = पासवर्ड भूल गए?
login-send-code = मुझे लॉगिन कोड भेजें
login-passkey = पासकी से लॉग इन करें
login-new = खाता नहीं है?
logout-title = लॉग आउट करें?
logout-heading = { $brand } से लॉग आउट करें?
logout-lead = इससे इस ब्राउज़र में ऐप्लिकेशन के आपके लॉगिन भी खत्म हो जाएँगे।
logout-yes = हाँ, लॉग आउट करें
logout-stay = लॉग इन रहें
forgot-title = पासवर्ड भूल गए
forgot-heading = अपना पासवर्ड भूल गए?
forgot-lead = नया पासवर्ड बनाने के लिए हम आपको एक लिंक भेजेंगे।
forgot-identifier = ईमेल या फ़ोन
reset-heading = नया पासवर्ड चुनें
reset-lead = इससे आप हर जगह से लॉग आउट भी हो जाएँगे।
reset-submit = पासवर्ड सेट करें
reset-logins = इनसे आपका खाता बिना पासवर्ड के खुलता है, और ये आगे भी काम करेंगे। जो आपने नहीं जोड़े, उन्हें हटा दें।
reset-remove = { $provider } हटाएँ

## Notices

notice-verified-heading = सत्यापन हो गया
notice-verified = धन्यवाद। आपकी संपर्क जानकारी की पुष्टि हो गई है।
notice-to-account = अपने खाते पर जाएँ
notice-pending-heading = मंज़ूरी बाकी है
notice-pending = मंज़ूरी का इंतज़ार है: एडमिन आपके खाते की समीक्षा करेंगे। हम आपको फ़ैसला बता देंगे।
notice-locked-heading = आपका खाता लॉक है
notice-locked = लॉगिन की बहुत सारी कोशिशें नाकाम रहीं। { $wait } बाद फिर कोशिश करें, या नया पासवर्ड बनाकर अभी लॉक हटाएँ।
notice-reset = पासवर्ड रीसेट करें
notice-set-password = आपका पता सत्यापित हो गया है। यह एक से ज़्यादा साइन अप में दिया गया था, इसलिए हमने आपको पासवर्ड सेट करने का लिंक भेजा है।
not-me-heading = क्या यह लॉगिन आपका नहीं था?
not-me-lead = इससे आप हर डिवाइस से लॉग आउट हो जाएँगे, और आपको नया पासवर्ड बनाने का लिंक मिलेगा। आपका पासवर्ड काम करना बंद कर देगा, और इस लॉगिन से जोड़ा गया हर प्रवेश का तरीका हटा दिया जाएगा।
not-me-submit = सभी सत्र समाप्त करें
not-me-done = सभी सत्र समाप्त हो गए हैं
not-me-sent = नया पासवर्ड बनाने का लिंक भेजा जा रहा है। पुराना पासवर्ड अब काम नहीं करेगा।
not-me-changed = अगर खाते का ईमेल बदल दिया गया है, तो किसी व्यवस्थापक से उसे वापस लगाने को कहें।
notice-reset-sent-heading = अपने संदेश देखें
notice-reset-sent = अगर ऐसा कोई खाता है, तो नया पासवर्ड बनाने का लिंक भेजा जा रहा है।
notice-logged-in = आप लॉग इन हैं
notice-go-on = { $me } के रूप में { $application } पर जाएँ?
notice-dead-link = यह लिंक अब काम नहीं करता
notice-sentence = { $problem }।
notice-new-link = नया लिंक पाएँ
notice-log-in-for-link = नए लिंक के लिए लॉग इन करें
notice-error = यह नहीं हो सका
notice-start = मुख्य पेज पर जाएँ
notice-finished = यहाँ अब कुछ और नहीं करना है

## The account

account-since = { $date } से { $role }
account-profile = प्रोफ़ाइल
account-security = सुरक्षा
account-factors = दूसरा सत्यापन
account-applications = ऐप्लिकेशन
account-data = आपका डेटा
account-go-on = { $application } पर जाएँ
profile-save = प्रोफ़ाइल सहेजें
profile-language-automatic = मेरे ब्राउज़र के अनुसार
profile-approved = मंज़ूरी के अनुसार
profile-admin-only = इसे सिर्फ़ एडमिन बदल सकते हैं।
profile-contacts = संपर्क जानकारी
profile-pending-email = नए पते पर भेजा गया लिंक खोलते ही यह बदलकर { $to } हो जाएगा।
profile-pending-phone = नए नंबर पर भेजा गया कोड डालते ही यह बदलकर { $to } हो जाएगा।
profile-verify-phone = फ़ोन सत्यापित करें
profile-password-hint = ईमेल या सत्यापित फ़ोन नंबर बदलने के लिए
profile-save-contacts = संपर्क जानकारी सहेजें
security-change-password = अपना पासवर्ड बदलें
security-set-password = पासवर्ड सेट करें
security-save-password = पासवर्ड सहेजें
security-logins = अन्य लॉगिन
security-disconnect = हटाएँ
security-connect = जोड़ें
security-sessions = सत्र
security-when-and-where = { $time }, { $address } से
security-this-one = मौजूदा सत्र
security-end = खत्म करें
security-history = लॉगिन इतिहास
security-with-factor = { $method } और दूसरा सत्यापन
security-times = { $count } बार
data-download-heading = अपना डेटा डाउनलोड करें
data-download = आपकी प्रोफ़ाइल, सत्र, लॉगिन और हर बदलाव, एक JSON फ़ाइल में।
data-delete-heading = अपना खाता मिटाएँ
data-delete = आपका नाम, संपर्क जानकारी, पते और इतिहास मिटा दिए जाएँगे। इन्हें वापस नहीं लाया जा सकेगा।
data-delete-confirm = मुझे अपना खाता हमेशा के लिए मिटाना है
data-delete-submit = मेरा खाता मिटाएँ

## Second factors

factor-title = दूसरा सत्यापन
factor-confirm = पुष्टि करें कि यह आप ही हैं
factor-trust = इस डिवाइस पर दोबारा न पूछें
factor-code = ऐप में दिखा कोड
factor-use-passkey = पासकी इस्तेमाल करें
factor-use-recovery = रिकवरी कोड इस्तेमाल करें
factor-recovery-code = रिकवरी कोड
factor-use-code = यह कोड इस्तेमाल करें
factor-lost = सब खो गए? एडमिन आपके दूसरे सत्यापन के तरीके हटा सकते हैं।
factor-set-up = दूसरा सत्यापन सेट करें
factor-needed = लॉग इन करने से पहले आपके खाते में यह होना ज़रूरी है।
factor-log-in-again = { $link }, उसके बाद यहाँ लौटें।
totp-heading = ऑथेंटिकेटर ऐप
totp-set-up = ऑथेंटिकेटर ऐप सेट करें
totp-is-on = लॉगिन के समय इसका कोड माँगा जाता है।
totp-on = चालू
totp-remove = ऐप हटाएँ
totp-lead = आपके फ़ोन का एक ऐप कोड दिखाता है, जो लॉगिन के समय माँगा जाता है।
totp-scan = इसे अपने ऑथेंटिकेटर ऐप से स्कैन करें
totp-picture = QR कोड
totp-key = या यह कुंजी टाइप करें:
totp-turn-on = चालू करें
passkey-heading = पासकी
passkey-lead = अपने फ़िंगरप्रिंट, चेहरे, पिन या सुरक्षा कुंजी से लॉग इन करें।
passkey-name = इस पासकी का नाम
passkey-rename = नाम बदलें
passkey-remove = हटाएँ
passkey-last-used = पिछला इस्तेमाल: { $time }
passkey-unused = अभी तक इस्तेमाल नहीं हुई
passkey-second-only = सिर्फ़ दूसरे सत्यापन के लिए
passkey-new-name = नई पासकी का नाम
passkey-add = पासकी जोड़ें
passkey-script = पासकी के लिए JavaScript ज़रूरी है।
recovery-title = रिकवरी कोड
recovery-left = बचे हुए कोड: { $count }।
recovery-renew = नए कोड बनाएँ
recovery-heading = अपने रिकवरी कोड सँभालकर रखें
recovery-lead = हर कोड एक बार आपके दूसरे सत्यापन की जगह काम करता है। ये दोबारा नहीं दिखाए जाएँगे, और पुराने कोड अब काम नहीं करेंगे।
recovery-copy = कॉपी करें
recovery-print = प्रिंट करें
trusted-heading = भरोसेमंद डिवाइस
trusted-device = एक डिवाइस
trusted-until = { $address } से, { $time } तक
trusted-stop = भरोसा हटाएँ
passwordless-heading = बिना पासवर्ड लॉग इन करें
passwordless-lead = पासकी जैसा लॉगिन का कोई और तरीका होने पर आप अपना पासवर्ड हटा सकते हैं।
passwordless-submit = मेरा पासवर्ड हटाएँ

## Applications

application-entering = { $application } पर जाने के लिए
application-you-are = आप { $me } के रूप में लॉग इन हैं।
application-withdraw = अनुमति हटाएँ
application-log-out = लॉग आउट करें
application-none = आप किसी भी ऐप्लिकेशन में लॉग इन नहीं हैं।
scope-openid = जानना कि आपका खाता कौन-सा है
scope-profile = आपका नाम, तस्वीर और भूमिका देखना
scope-email = आपका ईमेल पता देखना
scope-phone = आपका फ़ोन नंबर देखना
scope-groups = आपके समूह देखना
scope-offline_access = आपके लॉग आउट करने के बाद भी जुड़े रहना
scope-doorlog-account = पासवर्ड, दूसरे सत्यापन और संपर्क जानकारी को छोड़कर आपका खाता देखना और बदलना
scope-doorlog-events = सभी खातों की गतिविधियाँ देखना
scope-doorlog-admin = आपकी ओर से एडमिन के रूप में काम करना
consent-resource = आपकी ओर से { $resource } इस्तेमाल करना
consent-heading = { $application } को अनुमति दें?
consent-device = तभी आगे बढ़ें, जब आपने खुद इसे ऐसे डिवाइस पर शुरू किया हो जिस पर { $code } दिख रहा है।
consent-unchecked = इस ऐप्लिकेशन ने अपना नाम खुद चुना है, और किसी ने इसकी जाँच नहीं की है। आपका लॉगिन { $address } को भेजा जाएगा।
consent-lead = इसे ये अनुमतियाँ मिलेंगी:
consent-allow = अनुमति दें
barred-title = अनुमति नहीं है
barred-heading = आपको { $application } इस्तेमाल करने की अनुमति नहीं है
barred-role = यह { $roles } भूमिका के लिए है, और आपकी भूमिका { $role } है। एडमिन इसे बदल सकते हैं।
barred-group = यह { $groups } समूह के सदस्यों के लिए है, और आप सदस्य नहीं हैं। एडमिन आपको जोड़ सकते हैं।
barred-factor = { $application } के लिए दूसरा सत्यापन ज़रूरी है, जो आपके खाते में अभी सेट नहीं है।
barred-email = { $application } के लिए सत्यापित ईमेल ज़रूरी है, और { $email } अभी सत्यापित नहीं है।
barred-inactive = आपका खाता सक्रिय नहीं है।
barred-send-link = मुझे लिंक भेजें
barred-again = फिर कोशिश करें
device-heading = डिवाइस जोड़ें
device-code = डिवाइस पर दिख रहा कोड
device-connected = डिवाइस जुड़ गया है
device-not-connected = डिवाइस नहीं जुड़ा है
device-close = आप यह पेज बंद करके { $application } पर लौट सकते हैं।

## Short confirmations

toast-profile-saved = आपकी प्रोफ़ाइल सहेज ली गई है
toast-open-link = { $to } पर भेजा गया लिंक खोलें
toast-contacts-saved = आपकी संपर्क जानकारी सहेज ली गई है
toast-password-changed = आपका पासवर्ड बदल गया है
toast-session-ended = सत्र खत्म हो गया है
toast-login-connected = लॉगिन जोड़ दिया गया है
toast-login-disconnected = लॉगिन हटा दिया गया है
toast-application-withdrawn = ऐप्लिकेशन के पास अब अनुमति नहीं है
toast-account-deleted = आपका खाता मिटा दिया गया है
toast-message-sent = नया संदेश भेजा जा रहा है
toast-passkey-added = पासकी जोड़ दी गई है
toast-passkey-removed = पासकी हटा दी गई है
toast-passkey-renamed = पासकी का नाम बदल गया है
toast-totp-removed = ऑथेंटिकेटर ऐप हटा दिया गया है
toast-password-removed = आपका पासवर्ड हटा दिया गया है
toast-device-revoked = डिवाइस अब भरोसेमंद सूची में नहीं है
toast-verified = खाता सत्यापित हो गया है
toast-verified-log-in = आपकी संपर्क जानकारी की पुष्टि हो गई है। आगे बढ़ने के लिए लॉग इन करें।
toast-password-set = आपका पासवर्ड सेट हो गया है। उससे लॉग इन करें।
toast-first-admin = आप पहले एडमिन हैं
toast-email-unverified = आपका ईमेल अभी सत्यापित नहीं है
toast-phone-unverified = आपका फ़ोन अभी सत्यापित नहीं है
toast-account-unverified = आपका खाता अभी सत्यापित नहीं है
toast-logged-out = आपने लॉग आउट कर लिया है
toast-account-ready = आपका खाता तैयार है
toast-confirmed = धन्यवाद। अब आप बदलाव कर सकते हैं
toast-login-cancelled = लॉगिन रद्द कर दिया गया
toast-invitation-used = यह आमंत्रण पहले ही इस्तेमाल हो चुका है

## The words of the fixed lists: a contact's state, and a login's method and outcome

word-verified = सत्यापित
word-unverified = असत्यापित
word-password = पासवर्ड
word-code = कोड
word-signup = साइन अप
word-confirmation = पुष्टि
word-social = अन्य प्रदाता
word-handoff = ऐप्लिकेशन से लॉगिन
word-passkey = पासकी
word-totp = ऑथेंटिकेटर ऐप
word-recovery_code = रिकवरी कोड
word-application = ऐप्लिकेशन
word-success = सफल
word-wrong_password = गलत पासवर्ड
word-wrong_code = गलत कोड
word-locked = लॉक है
word-not_verified = सत्यापित नहीं
word-pending_approval = मंज़ूरी बाकी
word-not_active = सक्रिय नहीं
word-unknown_user = अज्ञात उपयोगकर्ता
word-second_factor_required = दूसरा सत्यापन ज़रूरी
word-wrong_second_factor = दूसरा सत्यापन गलत
word-refused = अस्वीकृत

## Mail. Each phrase is one subject or one paragraph.

mail-hello = नमस्ते,
mail-hello-name = नमस्ते { $name },
mail-welcome-subject = { $brand } में आपका स्वागत है: अपना ईमेल पता सत्यापित करें
mail-welcome = { $brand } पर साइन अप करने के लिए धन्यवाद। बस एक कदम बाकी है।
mail-verify-subject = { $brand } के लिए अपना ईमेल पता सत्यापित करें
mail-verify = यह पता { $brand } के एक खाते के लिए दिया गया है।
mail-verify-button = ईमेल पता सत्यापित करें:
mail-verify-lifetime = यह लिंक { $lifetime } तक मान्य है। अगर यह आपने नहीं किया, तो इस संदेश को अनदेखा करें।
mail-invitation-subject = आपको { $brand } पर आमंत्रित किया गया है
mail-invitation = एडमिन ने { $brand } पर आपके लिए खाता बनाया है।
mail-invitation-button = आमंत्रण स्वीकार करें:
mail-invitation-lifetime = यह लिंक { $lifetime } तक मान्य है और एक ही बार काम करेगा। अगर आपको इसकी उम्मीद नहीं थी, तो इस संदेश को अनदेखा करें।
mail-code-subject = आपका { $brand } कोड
mail-code = आगे बढ़ने के लिए यह कोड डालें:
mail-code-lifetime = यह { $lifetime } तक मान्य है और एक ही बार काम करेगा। इसे किसी को न बताएँ। अगर आपने इसे नहीं माँगा, तो इस संदेश को अनदेखा करें।
mail-reset-subject = अपना { $brand } पासवर्ड रीसेट करें
mail-reset = आप अपने { $brand } खाते के लिए नया पासवर्ड सेट कर सकते हैं।
mail-reset-button = नया पासवर्ड चुनें:
mail-reset-lifetime = यह लिंक { $lifetime } तक मान्य है और एक ही बार काम करेगा। अगर आपने इसे नहीं माँगा, तो इस संदेश को अनदेखा करें।
mail-logins-at-reset = आपका पासवर्ड जो भी हो, आप { $providers } से भी लॉग इन कर सकते हैं। अगर इसे आपने नहीं जोड़ा, तो पासवर्ड चुनते समय इसे हटा दें।
mail-logins = आपका पासवर्ड जो भी हो, आप { $providers } से भी लॉग इन कर सकते हैं। अगर इसे आपने नहीं जोड़ा, तो अपने खाते के "सुरक्षा" पेज पर इसे हटा दें।
mail-password-subject = आपका { $brand } पासवर्ड बदला गया है
mail-password = आपके खाते का पासवर्ड बदला गया है, और उसके बाकी सत्र खत्म हो गए हैं।
mail-password-advice = अगर यह आपने नहीं किया, तो तुरंत लॉगिन पेज पर "पासवर्ड भूल गए" चुनें।
mail-locked-subject = आपका { $brand } खाता लॉक है
mail-locked = लॉगिन की बहुत सारी नाकाम कोशिशों के बाद आपका खाता { $lifetime } के लिए लॉक कर दिया गया है।
mail-locked-advice = आप इंतज़ार कर सकते हैं, या लॉगिन पेज पर "पासवर्ड भूल गए" से अभी लॉक हटा सकते हैं। अगर ये कोशिशें आपकी नहीं थीं, तो कोई आपके पासवर्ड का अंदाज़ा लगा रहा है।
mail-email-subject = आपके { $brand } खाते का ईमेल पता बदला गया है
mail-email = यह ईमेल पता अब आपके { $brand } खाते से नहीं जुड़ा है।
mail-phone-subject = आपके { $brand } खाते का फ़ोन नंबर बदला गया है
mail-phone = यह फ़ोन नंबर अब आपके { $brand } खाते से नहीं जुड़ा है।
mail-contact-advice = अगर इसे आपने नहीं बदला, तो तुरंत { $brand } से संपर्क करें।
mail-new-device-subject = आपके { $brand } खाते में नया लॉगिन
mail-new-device = किसी ने नए ब्राउज़र या नेटवर्क से आपके खाते में लॉग इन किया है।
mail-new-device-advice = अगर यह आप थे, तो कुछ करने की ज़रूरत नहीं है। अगर नहीं, तो 7 दिनों के भीतर नीचे दिए लिंक का उपयोग करें।
mail-new-device-button = यह लॉगिन मेरा नहीं था:
mail-attack-subject = { $brand } पर हमले के संकेत
mail-attack-accounts = एक पते से कई खातों में लॉगिन विफल हुआ है। खाते: { $count }।
mail-attack-addresses = कई पतों से एक खाते में लॉगिन विफल हुआ है। पते: { $count }।
mail-attack-sms = सामान्य से कहीं अधिक SMS भेजे जा रहे हैं। इस घंटे में: { $count }।
mail-attack-success = कई विफल लॉगिन के बाद, सही पासवर्ड ऐसे नेटवर्क से आया जो उस खाते के लिए नया है।
mail-attack-button = इतिहास देखें:
mail-connected-subject = आपके { $brand } खाते से एक { $provider } लॉगिन जोड़ा गया है
mail-connected = अब एक { $provider } लॉगिन से आपका { $brand } खाता बिना पासवर्ड के खुल सकता है।
mail-connected-advice = अगर यह आपने नहीं किया, तो तुरंत लॉगिन पेज पर "पासवर्ड भूल गए" चुनें, और मिले हुए लिंक से खुलने वाले पेज पर वह लॉगिन हटा दें।
mail-TotpEnrolled = आपके { $brand } खाते में ऑथेंटिकेटर ऐप जोड़ा गया है
mail-TotpRemoved = आपके { $brand } खाते से ऑथेंटिकेटर ऐप हटाया गया है
mail-PasskeyAdded = आपके { $brand } खाते में एक पासकी जोड़ी गई है
mail-PasskeyRemoved = आपके { $brand } खाते से एक पासकी हटाई गई है
mail-PasswordRemoved = आपके { $brand } खाते से पासवर्ड हटाया गया है
mail-RecoveryCodesIssued = आपके { $brand } खाते के लिए नए रिकवरी कोड बनाए गए हैं
mail-RecoveryCodeUsed = आपके { $brand } खाते का एक रिकवरी कोड इस्तेमाल किया गया है
mail-SecondFactorLocked = आपके { $brand } खाते के लिए बहुत सारे गलत कोड डाले गए हैं
mail-FactorsReset = एडमिन ने आपके { $brand } खाते से दूसरे सत्यापन के तरीके हटा दिए हैं
mail-factors = { $subject }।
mail-factors-locked = { $lifetime } तक कोई कोड स्वीकार नहीं होगा। अगर यह आपने नहीं किया, तो किसी ने आपके लॉगिन का पहला चरण पार कर लिया है: अपना पासवर्ड बदलें।
mail-factors-reset = आपको हर जगह से लॉग आउट कर दिया गया है। लॉग इन करके नया तरीका सेट करें। अगर आपने इसके लिए नहीं कहा था, तो तुरंत एडमिन को बताएँ।
mail-factors-advice = अगर यह आपने नहीं किया, तो तुरंत अपना पासवर्ड बदलें और एडमिन को बताएँ।
mail-approved-subject = आपके { $brand } खाते को मंज़ूरी मिल गई है
mail-approved = एडमिन ने आपके { $role } खाते को मंज़ूरी दे दी है। अब आप लॉग इन कर सकते हैं।
mail-rejected-subject = आपके { $brand } खाते को मंज़ूरी नहीं मिली
mail-rejected = एडमिन ने { $role } खाते के आपके अनुरोध की समीक्षा करके उसे अस्वीकार कर दिया है।
mail-rejected-message = एडमिन ने लिखा है:
mail-approval-subject = एक नए { $role } खाते को मंज़ूरी चाहिए
mail-approval-someone = किसी व्यक्ति
mail-approval = { $name } ने { $brand } पर { $role } के रूप में साइन अप किया है, और उन्हें आपके फ़ैसले का इंतज़ार है।
mail-approval-button = खाते की समीक्षा करें:

## Text messages. Keep them short.

sms-code = { $code } आपका { $brand } कोड है। { $lifetime } तक मान्य। किसी को न बताएँ।
sms-reset = { $lifetime } में नया { $brand } पासवर्ड सेट करें: { $link }
sms-invitation = आपको { $brand } का आमंत्रण मिला है। { $lifetime } में स्वीकारें: { $link }
sms-notice = { $subject }।

## Problems

label-name = नाम
label-first-name = पहला नाम
label-last-name = उपनाम
label-username = यूज़रनेम
label-email = ईमेल
label-phone = फ़ोन
label-image = तस्वीर
label-password = पासवर्ड
label-new-password = नया पासवर्ड
label-current-password = मौजूदा पासवर्ड
label-identifier = लॉगिन नाम
label-otp = कोड
label-code = कोड
label-token = टोकन
label-role = भूमिका
label-locale = भाषा

problem-required = { $label } ज़रूरी है
problem-not-text = { $label } फ़ील्ड में टेक्स्ट होना चाहिए
problem-nul-character = { $label } फ़ील्ड में NUL वर्ण नहीं होना चाहिए
problem-control-characters = { $label } फ़ील्ड में कंट्रोल वर्ण नहीं होने चाहिए
problem-invisible = { $label } फ़ील्ड में सिर्फ़ अदृश्य वर्ण हैं
problem-blank = { $label } फ़ील्ड को खाली न छोड़ें
problem-too-short = { $label } फ़ील्ड में कम से कम { $least } वर्ण होने चाहिए
problem-too-long = { $label } फ़ील्ड में अधिकतम { $most } वर्ण हो सकते हैं
problem-letters-only = { $label } फ़ील्ड में सिर्फ़ अक्षर, स्पेस, हाइफ़न और एपॉस्ट्रॉफ़ी हो सकते हैं
problem-not-boolean = { $label } फ़ील्ड का मान सही या गलत होना चाहिए
problem-not-number = { $label } फ़ील्ड में संख्या होनी चाहिए
problem-not-whole-number = { $label } फ़ील्ड में पूर्णांक होना चाहिए
problem-not-object = { $label } फ़ील्ड में ऑब्जेक्ट होना चाहिए
problem-too-small = { $label } फ़ील्ड का मान कम से कम { $least } होना चाहिए
problem-out-of-range = { $label } फ़ील्ड का मान { $least } और { $most } के बीच होना चाहिए
problem-not-available = { $label } फ़ील्ड में चुना गया विकल्प उपलब्ध नहीं है
problem-read-only = { $label } फ़ील्ड को बदला नहीं जा सकता
problem-admin-only = { $label } फ़ील्ड में ऐसा मान है जिसे सिर्फ़ एडमिन हटा सकते हैं
problem-not-used = { $label } फ़ील्ड का यहाँ इस्तेमाल नहीं होता
problem-unknown-field = यह फ़ील्ड प्रोफ़ाइल का हिस्सा नहीं है
problem-fill-in = कृपया यह फ़ील्ड भरें
problem-not-confirmed = पुष्टि के लिए बॉक्स पर टिक करें
problem-email-invalid = कृपया मान्य ईमेल पता डालें
problem-email-domain = ईमेल पता { $domains } का होना चाहिए
problem-phone-invalid = कृपया फ़ोन नंबर अंतरराष्ट्रीय फ़ॉर्मैट में डालें (जैसे +911234567890)
problem-contact-required = ईमेल या फ़ोन ज़रूरी है
problem-last-contact = इसे हटाने से पहले कोई और संपर्क जोड़कर सत्यापित करें
problem-no-phone = पहले फ़ोन नंबर जोड़ें
problem-username-length = यूज़रनेम में 3 से 50 वर्ण होने चाहिए
problem-username-characters = यूज़रनेम में सिर्फ़ अक्षर, अंक, बिंदु, हाइफ़न और अंडरस्कोर हो सकते हैं
problem-username-letter = यूज़रनेम में कम से कम एक अक्षर होना चाहिए
problem-image-invalid = तस्वीर का लिंक http या https पता होना चाहिए
problem-locale-invalid = भाषा के लिए de या pt-BR जैसा भाषा टैग डालें
problem-role-invalid = भूमिका { $roles } या 'admin' में से एक होनी चाहिए
problem-role-invalid-either = भूमिका { $role } या 'admin' होनी चाहिए
problem-terms-declined = खाता बनाने के लिए नियम और शर्तें स्वीकार करना ज़रूरी है
problem-password-mismatch = पासवर्ड मेल नहीं खाते
problem-password-letters-numbers = पासवर्ड में कम से कम { $least } वर्ण होने चाहिए, जिनमें अक्षर और अंक हों
problem-password-special = पासवर्ड में कम से कम { $least } वर्ण होने चाहिए, जिनमें एक विशेष चिह्न हो
problem-password-letters-numbers-special = पासवर्ड में कम से कम { $least } वर्ण होने चाहिए, जिनमें अक्षर, अंक और एक विशेष चिह्न हो
problem-password-bytes = पासवर्ड अधिकतम { $most } बाइट का हो सकता है
problem-password-guessable = इस पासवर्ड का अंदाज़ा लगाना बहुत आसान है। लंबा पासवर्ड या कुछ ऐसे शब्द चुनें जिनका आपस में संबंध न हो
problem-password-breached = यह पासवर्ड किसी डेटा लीक में सामने आ चुका है। कृपया दूसरा चुनें
problem-password-wrong = यह आपका मौजूदा पासवर्ड नहीं है
problem-email-taken = यह ईमेल पता पहले से रजिस्टर है
problem-phone-taken = यह फ़ोन नंबर पहले से रजिस्टर है
problem-username-taken = यह यूज़रनेम पहले ही लिया जा चुका है
problem-login-taken = यह लॉगिन पहले से किसी और खाते से जुड़ा है
problem-email-taken-log-in = यह ईमेल पता पहले से रजिस्टर है। कृपया लॉग इन करें या पासवर्ड रीसेट करें।
problem-phone-taken-log-in = यह फ़ोन नंबर पहले से रजिस्टर है। कृपया लॉग इन करें या पासवर्ड रीसेट करें।
problem-taken-unverified = यह खाता रजिस्टर है, लेकिन अभी सत्यापित नहीं है।
problem-sign-up-closed = साइन अप बंद है। एडमिन से आमंत्रण माँगें
problem-sent-twice = यह आइडेम्पोटेंसी कुंजी किसी और अनुरोध में इस्तेमाल हो चुकी है
problem-blocked = आपका पता फ़िलहाल ब्लॉक है। कृपया बाद में फिर कोशिश करें।
problem-captcha = कैप्चा हल नहीं हुआ। कृपया फिर कोशिश करें।
problem-link-invalid = यह लिंक अमान्य है या इस्तेमाल हो चुका है
problem-link-expired = इस लिंक की समय-सीमा खत्म हो गई है
problem-already-verified = पहले से सत्यापित है
problem-code-length = कोड छह अंकों का होता है
problem-code-wrong = कोड गलत है
problem-code-expired = कोड की समय-सीमा खत्म हो गई है
problem-code-attempts = सत्यापन की कोशिशों की सीमा पार हो गई है। कृपया नया कोड मँगाएँ।
problem-no-sms = इस सर्वर पर SMS की सुविधा सेट नहीं है
problem-credentials = लॉगिन की जानकारी गलत है
problem-not-verified = { $label } सत्यापित नहीं है
problem-pending = मंज़ूरी बाकी है
problem-not-active = खाता निलंबित या निष्क्रिय है
problem-locked = बहुत सारी नाकाम कोशिशों के बाद खाता लॉक हो गया है। बाद में कोशिश करें, या अपना पासवर्ड रीसेट करें।
problem-log-in = लॉग इन करना ज़रूरी है
problem-session-ended = टोकन अमान्य है, या उसका सत्र खत्म हो गया है
problem-log-in-again = फिर से लॉग इन करें
problem-log-in-to-change = यह बदलाव करने के लिए फिर से लॉग इन करें
problem-log-in-to-connect = एक और लॉगिन जोड़ने के लिए फिर से लॉग इन करें
problem-no-other-way = पहले पासवर्ड सेट करें या कोई संपर्क सत्यापित करें
problem-last-way = यह आपके लॉगिन का आखिरी तरीका है; पहले कोई और जोड़ें
problem-cannot-join = इस ईमेल से एक खाता पहले से है। उसमें लॉग इन करें, और खाते के पेज से यह लॉगिन जोड़ें।
problem-provider-refused = प्रदाता ने यह लॉगिन अस्वीकार कर दिया। कृपया किसी और तरीके से लॉग इन करें।
problem-provider-unconfirmed = प्रदाता ने लॉगिन की पुष्टि नहीं की। कृपया फिर कोशिश करें।
problem-provider-trip = यह लॉगिन यहाँ से शुरू नहीं हुआ था, या इसकी समय-सीमा खत्म हो गई है। कृपया फिर कोशिश करें।
problem-factor-missing = कोड, रिकवरी कोड या पासकी ज़रूरी है
problem-factor-wrong = यह कोड गलत है या इस्तेमाल हो चुका है
problem-factor-confirm = यह बदलाव करने के लिए दूसरा सत्यापन पूरा करें
problem-factor-unverified = पहले अपना ईमेल या फ़ोन सत्यापित करें
problem-factor-needed = आपकी भूमिका के लिए दूसरा सत्यापन ज़रूरी है; पहले कोई और तरीका जोड़ें
problem-factor-none = पहले ऑथेंटिकेटर ऐप या पासकी जोड़ें
problem-totp-wrong = यह वह कोड नहीं है जो ऐप दिखा रहा है। डिवाइस की घड़ी जाँचें और अगला कोड आज़माएँ।
problem-totp-over = कोई सेटअप नहीं चल रहा है। कृपया फिर से शुरू करें।
problem-login-over = इस लॉगिन की समय-सीमा खत्म हो गई है या यह पूरा हो चुका है। कृपया फिर से शुरू करें।
problem-ticket-over = इस टिकट की समय-सीमा खत्म हो गई है, यह इस्तेमाल हो चुका है, या आपका नहीं है। कृपया फिर से शुरू करें।
problem-passkey-refused = यह पासकी यहाँ मान्य नहीं है
problem-passkey-invalid = पासकी का जवाब मान्य नहीं है: { $cause }
problem-passkey-held = यह पासकी खाते में पहले से है
problem-passkey-most = एक खाते में अधिकतम 20 पासकी हो सकती हैं; पहले एक हटाएँ
problem-application-over = यह लॉगिन पूरा हो चुका है या इसकी समय-सीमा खत्म हो गई है। ऐप्लिकेशन पर लौटें, और कहे जाने पर वहीं से लॉग इन करें।
problem-device-code = यह कोड गलत है, इस्तेमाल हो चुका है, या इसकी समय-सीमा खत्म हो गई है
problem-not-admin = यह सिर्फ़ एडमिन कर सकते हैं
problem-last-admin = आखिरी सक्रिय एडमिन को हटाया, निलंबित या पदावनत नहीं किया जा सकता
problem-form-expired = इस फ़ॉर्म की समय-सीमा खत्म हो गई है। वापस जाएँ, पेज दोबारा लोड करें और फिर कोशिश करें।
problem-not-found = आप जो ढूँढ रहे हैं, वह नहीं मिला
problem-too-large = अनुरोध का डेटा 64 KiB से बड़ा है
problem-too-slow = अनुरोध का डेटा समय पर नहीं पहुँचा
problem-busy = सर्वर व्यस्त है। कृपया थोड़ी देर में फिर कोशिश करें।
problem-unavailable = सेवा उपलब्ध नहीं है। कृपया थोड़ी देर में फिर कोशिश करें।
problem-internal = हमारी ओर से कुछ गड़बड़ हो गई
wait-requests = बहुत ज़्यादा अनुरोध हुए हैं। कृपया { $wait } बाद फिर कोशिश करें।
wait-codes = बहुत सारे गलत कोड डाले गए हैं। कृपया { $wait } बाद फिर कोशिश करें।

## The presets' roles and fields

role-admin = एडमिन
role-user = उपयोगकर्ता
role-citizen = नागरिक
role-politician = राजनेता
role-moderator = मॉडरेटर
role-seller = विक्रेता
role-buyer = खरीदार
role-passenger = यात्री
role-driver = ड्राइवर
field-constituency = निर्वाचन क्षेत्र
field-seller_profile = विक्रेता प्रोफ़ाइल
field-seller_id = विक्रेता आईडी
field-store_name = दुकान का नाम
field-rating_average = औसत रेटिंग
field-isDriver = ड्राइवर
field-licenseNumber = लाइसेंस नंबर
field-vehicleInfo = वाहन
field-make = कंपनी
field-model = मॉडल
field-year = वर्ष
field-color = रंग
field-plateNumber = गाड़ी नंबर
field-rating = रेटिंग
field-totalRides = कुल यात्राएँ
