### Model-written from en.ftl, and not reviewed by a native speaker.

## The language itself

language-name = العربية
language-direction = rtl

## Used on many pages

back-to-login = العودة إلى تسجيل الدخول
cancel = إلغاء
continue = متابعة
done = تم
download = تنزيل
email = البريد الإلكتروني
log-in = تسجيل الدخول
older = الأقدم
one-moment = لحظة من فضلك
one-more-step = بقيت خطوة واحدة
password = كلمة المرور
phone = الهاتف
register = إنشاء حساب
verify = تأكيد
your-account = حسابك
other-account = استخدام حساب آخر
send-link = إرسال الرابط
unknown-address = عنوان غير معروف
yes = نعم
no = لا
list-comma = { $first }، { $second }
list-or = { $first } أو { $second }
browser-on-system = { $browser } على { $system }
date = { $year }/{ $month }/{ $day }
time = { $date }، الساعة { $clock } بالتوقيت العالمي
span-second = { $count ->
    [zero] { $count } ثانية
    [one] ثانية واحدة
    [two] ثانيتين
    [few] { $count } ثوانٍ
    [many] { $count } ثانية
   *[other] { $count } ثانية
  }
span-minute = { $count ->
    [zero] { $count } دقيقة
    [one] دقيقة واحدة
    [two] دقيقتين
    [few] { $count } دقائق
    [many] { $count } دقيقة
   *[other] { $count } دقيقة
  }
span-hour = { $count ->
    [zero] { $count } ساعة
    [one] ساعة واحدة
    [two] ساعتين
    [few] { $count } ساعات
    [many] { $count } ساعة
   *[other] { $count } ساعة
  }
span-day = { $count ->
    [zero] { $count } يوم
    [one] يوم واحد
    [two] يومين
    [few] { $count } أيام
    [many] { $count } يومًا
   *[other] { $count } يوم
  }

## The frame

frame-skip = الانتقال إلى المحتوى
frame-main = القائمة الرئيسية
frame-console = الإدارة
frame-account = الحساب
frame-log-out = خروج
frame-terms = الشروط
frame-privacy = الخصوصية
frame-language = اللغة

## Forms

form-correct = يُرجى تصحيح الحقول المشار إليها.
form-optional = (اختياري)
form-not-offered = { $entry } (لم يعد متاحًا)
form-choose = اختر…
form-name = الاسم الكامل
form-first-name = الاسم الأول
form-last-name = اسم العائلة
form-username = اسم المستخدم
form-image = رابط صورتك
form-phone-hint = مع رمز الدولة، مثل { $example }
form-new-password = كلمة المرور الجديدة
form-strength = قوة كلمة المرور
form-confirm-password = تأكيد كلمة المرور
form-current-password = كلمة المرور الحالية
form-log-in-again = سجّل الدخول مجددًا
form-log-in-to-change = { $link } لإجراء هذا التغيير.
form-captcha-script = يتطلب التحقق من أنك لست روبوتًا تفعيل JavaScript.
form-or = أو
form-continue-with = المتابعة عبر { $provider }

## Shown by the pages' scripts

script-fill-in = يُرجى ملء هذا الحقل
script-mismatch = كلمتا المرور غير متطابقتين
script-too-short = يجب ألا يقل عدد الأحرف عن { $least }
script-not-valid = يُرجى مراجعة هذه القيمة
script-easily-guessed = يسهل تخمين كلمة المرور هذه. الكلمة الأطول أكثر أمانًا.
script-weak = ضعيفة
script-medium = متوسطة
script-strong = قوية
script-countdown = { $action } بعد { $seconds } ث
script-show = إظهار
script-hide = إخفاء
script-copied = تم النسخ
script-reload = يُرجى إعادة تحميل الصفحة والمحاولة مجددًا.
script-passkey-held = تحتوي أداة المصادقة هذه على مفتاح مرور لحسابك بالفعل.
script-passkey-unused = لم يُستخدم أي مفتاح مرور. يُرجى المحاولة مجددًا.
script-passkey-refused = رفض المتصفح الطلب: { $cause }
script-passkey-host = تتطلب مفاتيح المرور اسم مضيف.
script-log-in-at = سجّل الدخول على { $host }

## Welcome, terms and privacy

landing-title = مرحبًا
landing-heading = مرحبًا بك في { $brand }
landing-logged-in = سجّلت الدخول باسم { $name }.
landing-lead = أنشئ حسابًا في دقيقة، أو سجّل الدخول إلى حسابك.
terms-heading = الشروط والأحكام
terms-unpublished = لم تُنشر شروط { $brand } في هذه الصفحة. اطلبها من الجهة المشغّلة قبل أن توافق.
terms-version = تُسجَّل الموافقة مع إصدار الشروط، والإصدار الحالي هو { $version }.
privacy-kept = تحتفظ خدمة تسجيل الدخول هذه بما تُدخله في ملفك الشخصي، وبقيمة تجزئة لكلمة مرورك، وبالوقت وعنوان الشبكة والمتصفح لكل عملية دخول أو تغيير. وتُبقيك ملفات تعريف الارتباط مسجّل الدخول وتحمي نماذج الخدمة.
privacy-account = حسابك
privacy-rights = يمكنك تنزيل كل ذلك أو طلب محوه من { $link }.
privacy-ask = لمعرفة الاستخدامات الأخرى لبياناتك لدى { $brand }، اسأل الجهة المشغّلة.

## Signing up

register-heading = أنشئ حسابك
register-finish = إكمال التسجيل
register-resend = إعادة إرسال رسالة التأكيد
register-role = نوع الحساب
register-contact = وسيلة التواصل
register-approval = تحتاج الحسابات من نوع { $role } إلى موافقة مسؤول قبل أول تسجيل دخول.
register-method = طريقة الدخول
register-by-password = كلمة مرور
register-by-code = رمز لمرة واحدة
register-terms = الشروط والأحكام
register-privacy = سياسة الخصوصية
register-agree = أوافق على { $terms } و{ $privacy }
register-submit = إنشاء الحساب
register-have-account = لديك حساب بالفعل؟
register-closed-heading = التسجيل مغلق
register-closed = الحسابات في { $brand } بالدعوة فقط. إن كانت لديك دعوة، فافتح الرابط الوارد فيها.
invitation-heading = اقبل دعوتك
invitation-lead = لديك دعوة للانضمام إلى { $brand } بالحساب { $account }.
invitation-approval = يراجع أحد المسؤولين هذه البيانات قبل أول تسجيل دخول لك.
invitation-submit = القبول والدخول
invitation-other = هذه الدعوة موجّهة إلى { $account }، لكنك سجّلت الدخول باسم { $me }.
invitation-switch = الخروج وقبول الدعوة
invitation-stay = البقاء في حسابي
invitation-dead = اطلب ممن دعاك إعادة إرسال الدعوة.
setup-title = الإعداد
setup-heading = أنشئ حساب المسؤول الأول
setup-lead = يستطيع هذا الحساب الاطلاع على جميع الحسابات الأخرى وتعديلها. يتوقف الرابط عن العمل فور إنشائه.
setup-submit = إنشاء حساب المسؤول

## Links and codes

check-mail-heading = تفقّد بريدك
check-mail-sent = أرسلنا رابطًا إلى { $to }. افتحه لتأكيد بريدك الإلكتروني. إن لم تجده، فابحث في مجلد الرسائل غير المرغوب فيها.
check-mail-sent-for = أرسلنا رابطًا إلى البريد المرتبط بالحساب { $to }. افتحه لتأكيد بريدك الإلكتروني. إن لم تجده، فابحث في مجلد الرسائل غير المرغوب فيها.
check-mail-again = إعادة إرسال الرابط
check-mail-got-code = وصلك رمز بدلًا من الرابط؟
check-mail-enter = أدخله
code-heading = أدخل الرمز
code-maybe-sent = إذا كان الدخول إلى الحساب { $to } يتم برمز، فقد أرسلنا إليه رمزًا من ستة أرقام.
code-sent = أرسلنا رمزًا من ستة أرقام إلى { $to }.
code-tries-left = { $problem }. { $count ->
    [zero] لم تبقَ أي محاولة
    [one] بقيت محاولة واحدة
    [two] بقيت محاولتان
    [few] بقيت { $count } محاولات
    [many] بقيت { $count } محاولة
   *[other] بقيت { $count } محاولة
  }.
code-label = الرمز
code-resend = إعادة إرسال الرمز
code-have-password = لديك كلمة مرور؟
code-use-password = سجّل الدخول بها
code-got-link = وصلك رابط بدلًا من الرمز؟ يكفي أن تفتحه.
verify-heading = أكّد بريدك الإلكتروني
verify-lead = أكّد أن هذا العنوان لك، وأنك قدّمته إلى { $brand }.
verify-submit = تأكيد بريدي

## Logging in and out

login-by-email = البريد الإلكتروني
login-by-username = اسم المستخدم
login-by-phone = الهاتف
login-remember = تذكّرني
login-forgot = نسيت كلمة المرور؟
login-send-code = أرسل لي رمز دخول
login-passkey = الدخول بمفتاح مرور
login-new = ليس لديك حساب؟
logout-title = تسجيل الخروج؟
logout-heading = هل تريد تسجيل الخروج من { $brand }؟
logout-lead = سيُنهي هذا أيضًا جلساتك في التطبيقات على هذا المتصفح.
logout-yes = نعم، سجّل خروجي
logout-stay = البقاء في حسابي
forgot-title = نسيت كلمة المرور
forgot-heading = هل نسيت كلمة مرورك؟
forgot-lead = سنرسل إليك رابطًا لتعيين كلمة مرور جديدة.
forgot-identifier = البريد الإلكتروني أو الهاتف
reset-heading = اختر كلمة مرور جديدة
reset-lead = سيؤدي هذا أيضًا إلى تسجيل خروجك من جميع الأجهزة.
reset-submit = تعيين كلمة المرور
reset-logins = تتيح هذه الطرق الدخول إلى حسابك دون كلمة مرور، وستظل تعمل. أزل ما لم تربطه بنفسك.
reset-remove = إزالة { $provider }

## Notices

notice-verified-heading = تم التأكيد
notice-verified = شكرًا لك. تم تأكيد بيانات الاتصال.
notice-to-account = الانتقال إلى حسابك
notice-pending-heading = بانتظار الموافقة
notice-pending = بانتظار الموافقة: سيراجع أحد المسؤولين حسابك، وسنبلغك بالقرار.
notice-locked-heading = حسابك مقفل
notice-locked = تكررت محاولات الدخول الفاشلة. حاول مجددًا بعد { $wait }، أو ألغِ القفل الآن بتعيين كلمة مرور جديدة.
notice-reset = إعادة تعيين كلمة المرور
notice-set-password = تم تأكيد عنوانك. ولأنه ورد في أكثر من طلب تسجيل، أرسلنا إليك رابطًا لتعيين كلمة مرورك.
not-me-heading = ألم تكن أنت من سجّل الدخول؟
not-me-lead = سيتم تسجيل خروجك من كل الأجهزة، وسيصلك رابط لتعيين كلمة مرور جديدة. ستتوقف كلمة مرورك عن العمل، وستُزال أي وسيلة دخول أُضيفت مع تسجيل الدخول هذا.
not-me-submit = إنهاء كل الجلسات
not-me-done = انتهت كل الجلسات
not-me-sent = رابط تعيين كلمة مرور جديدة في طريقه إليك. لم تعد كلمة المرور القديمة صالحة.
not-me-changed = إذا تغيّر البريد الإلكتروني للحساب، فاطلب من مسؤول إعادته.
notice-reset-sent-heading = تفقّد رسائلك
notice-reset-sent = إن كان هذا الحساب موجودًا، فسيصلك رابط لتعيين كلمة مرور جديدة.
notice-logged-in = تم تسجيل دخولك
notice-go-on = هل تريد المتابعة إلى { $application } باسم { $me }؟
notice-dead-link = لم يعد هذا الرابط صالحًا
notice-sentence = { $problem }.
notice-new-link = طلب رابط جديد
notice-log-in-for-link = سجّل الدخول لطلب رابط جديد
notice-error = لم تنجح العملية
notice-start = الانتقال إلى البداية
notice-finished = لا يلزم أي إجراء آخر هنا

## The account

account-since = { $role } منذ { $date }
account-profile = الملف الشخصي
account-security = الأمان
account-factors = التحقق بخطوتين
account-applications = التطبيقات
account-data = بياناتك
account-go-on = المتابعة إلى { $application }
profile-save = حفظ الملف الشخصي
profile-language-automatic = حسب لغة المتصفح
profile-approved = كما تمت الموافقة عليه
profile-admin-only = لا يمكن تغيير هذا إلا عن طريق مسؤول.
profile-contacts = بيانات الاتصال
profile-pending-email = سيتغير إلى { $to } بعد أن تفتح الرابط الذي أرسلناه إليه.
profile-pending-phone = سيتغير إلى { $to } بعد أن تُدخل الرمز المرسل إليه.
profile-verify-phone = تأكيد الهاتف
profile-password-hint = لتغيير بريدك الإلكتروني أو رقم هاتف مؤكَّد
profile-save-contacts = حفظ بيانات الاتصال
security-change-password = تغيير كلمة المرور
security-set-password = تعيين كلمة مرور
security-save-password = حفظ كلمة المرور
security-logins = طرق دخول أخرى
security-disconnect = إلغاء الربط
security-connect = ربط
security-sessions = الجلسات
security-when-and-where = { $time } من { $address }
security-this-one = الجلسة الحالية
security-end = إنهاء
security-history = سجل الدخول
security-with-factor = { $method } مع وسيلة تحقق ثانية
security-times = { $count ->
    [zero] { $count } مرة
    [one] مرة واحدة
    [two] مرتان
    [few] { $count } مرات
    [many] { $count } مرة
   *[other] { $count } مرة
  }
data-download-heading = تنزيل بياناتك
data-download = ملفك الشخصي وجلساتك وعمليات دخولك وجميع التغييرات في ملف JSON واحد.
data-delete-heading = حذف حسابك
data-delete = سيُمحى اسمك وبيانات اتصالك وعناوينك وسجلك. لا يمكن التراجع عن ذلك.
data-delete-confirm = أريد حذف حسابي نهائيًا
data-delete-submit = حذف حسابي

## Second factors

factor-title = التحقق بخطوتين
factor-confirm = أكّد هويتك
factor-trust = عدم السؤال مجددًا على هذا الجهاز
factor-code = الرمز من التطبيق
factor-use-passkey = استخدام مفتاح مرور
factor-use-recovery = استخدام رمز استرداد
factor-recovery-code = رمز الاسترداد
factor-use-code = استخدام هذا الرمز
factor-lost = فقدتها كلها؟ يستطيع المسؤول إزالة وسائل التحقق الثانية من حسابك.
factor-set-up = إعداد وسيلة تحقق ثانية
factor-needed = يحتاج حسابك إليها قبل أن تتمكن من تسجيل الدخول.
factor-log-in-again = { $link }، ثم عُد إلى هنا.
totp-heading = تطبيق المصادقة
totp-set-up = إعداد تطبيق مصادقة
totp-is-on = يُطلب رمزه عند تسجيل دخولك.
totp-on = مفعّل
totp-remove = إزالة التطبيق
totp-lead = يعرض تطبيق على هاتفك رمزًا يُطلب منك عند تسجيل الدخول.
totp-scan = امسح هذا الرمز بتطبيق المصادقة
totp-picture = رمز QR
totp-key = أو أدخل هذا المفتاح:
totp-turn-on = تفعيل
passkey-heading = مفاتيح المرور
passkey-lead = سجّل الدخول ببصمتك أو وجهك أو رمز PIN أو مفتاح أمان.
passkey-name = اسم مفتاح المرور هذا
passkey-rename = تغيير الاسم
passkey-remove = إزالة
passkey-last-used = آخر استخدام: { $time }
passkey-unused = لم يُستخدم بعد
passkey-second-only = وسيلة تحقق ثانية فقط
passkey-new-name = اسم مفتاح المرور الجديد
passkey-add = إضافة مفتاح مرور
passkey-script = يتطلب مفتاح المرور تفعيل JavaScript.
recovery-title = رموز الاسترداد
recovery-left = عدد الرموز المتبقية: { $count }.
recovery-renew = إنشاء رموز جديدة
recovery-heading = احتفظ برموز الاسترداد
recovery-lead = يحل كل رمز محل وسيلة التحقق الثانية مرة واحدة. لن تُعرض هذه الرموز مجددًا، ولم تعد الرموز السابقة صالحة.
recovery-copy = نسخ
recovery-print = طباعة
trusted-heading = الأجهزة الموثوقة
trusted-device = جهاز
trusted-until = من { $address }، حتى { $time }
trusted-stop = إلغاء الثقة
passwordless-heading = الدخول دون كلمة مرور
passwordless-lead = عندما تتوفر لديك طريقة أخرى للدخول، مثل مفتاح مرور، يمكنك إزالة كلمة مرورك.
passwordless-submit = إزالة كلمة مروري

## Applications

application-entering = للمتابعة إلى { $application }
application-you-are = أنت تستخدم حساب { $me }.
application-withdraw = سحب الإذن
application-log-out = سجّل خروجي
application-none = لم تسجّل الدخول إلى أي تطبيق.
scope-openid = التعرّف على حسابك
scope-profile = الاطلاع على اسمك وصورتك ودورك
scope-email = الاطلاع على بريدك الإلكتروني
scope-phone = الاطلاع على رقم هاتفك
scope-groups = الاطلاع على مجموعاتك
scope-offline_access = البقاء متصلًا بعد تسجيل خروجك
scope-doorlog-account = الاطلاع على حسابك وتعديله، باستثناء كلمات المرور ووسائل التحقق الثانية وبيانات الاتصال
scope-doorlog-events = الاطلاع على أحداث جميع الحسابات
scope-doorlog-admin = التصرف بصلاحيات مسؤول نيابةً عنك
consent-resource = استخدام { $resource } نيابةً عنك
consent-heading = هل تسمح لتطبيق { $application } بالوصول؟
consent-device = لا تتابع إلا إذا بدأت هذا بنفسك على جهاز يعرض الرمز { $code }.
consent-unchecked = اختار هذا التطبيق اسمه بنفسه، ولم يتحقق منه أحد. سيُوجَّه تسجيل دخولك إلى { $address }.
consent-lead = سيتمكن التطبيق من:
consent-allow = سماح
barred-title = الوصول غير متاح
barred-heading = لا يمكنك الوصول إلى { $application }
barred-role = التطبيق متاح لمن دوره { $roles }، ودورك هو { $role }. يستطيع المسؤول تغيير ذلك.
barred-group = التطبيق متاح لأعضاء المجموعة { $groups }، ولست منهم. يستطيع المسؤول إضافتك.
barred-factor = يتطلب { $application } وسيلة تحقق ثانية، ولم تُضف إلى حسابك أي وسيلة بعد.
barred-email = يتطلب { $application } بريدًا إلكترونيًا مؤكَّدًا، ولم يتم تأكيد { $email } بعد.
barred-inactive = حسابك غير نشط.
barred-send-link = أرسل لي رابطًا
barred-again = إعادة المحاولة
device-heading = ربط جهاز
device-code = الرمز الظاهر على الجهاز
device-connected = تم ربط الجهاز
device-not-connected = لم يتم ربط الجهاز
device-close = يمكنك إغلاق هذه الصفحة والعودة إلى { $application }.

## Short confirmations

toast-profile-saved = تم حفظ ملفك الشخصي
toast-open-link = افتح الرابط الذي أرسلناه إلى { $to }
toast-contacts-saved = تم حفظ بيانات الاتصال
toast-password-changed = تم تغيير كلمة مرورك
toast-session-ended = انتهت الجلسة
toast-login-connected = تم ربط طريقة الدخول
toast-login-disconnected = تم إلغاء ربط طريقة الدخول
toast-application-withdrawn = لم يعد للتطبيق إذن بالوصول
toast-account-deleted = تم حذف حسابك
toast-message-sent = رسالة جديدة في طريقها إليك
toast-passkey-added = تمت إضافة مفتاح المرور
toast-passkey-removed = تمت إزالة مفتاح المرور
toast-passkey-renamed = تم تغيير اسم مفتاح المرور
toast-totp-removed = تمت إزالة تطبيق المصادقة
toast-password-removed = تمت إزالة كلمة مرورك
toast-device-revoked = لم يعد الجهاز موثوقًا
toast-verified = تم تأكيد الحساب بنجاح
toast-verified-log-in = تم تأكيد بيانات الاتصال. سجّل الدخول للمتابعة.
toast-password-set = تم تعيين كلمة مرورك. سجّل الدخول بها.
toast-first-admin = أنت المسؤول الأول
toast-email-unverified = لم يتم تأكيد بريدك الإلكتروني بعد
toast-phone-unverified = لم يتم تأكيد هاتفك بعد
toast-account-unverified = لم يتم تأكيد حسابك بعد
toast-logged-out = تم تسجيل خروجك
toast-account-ready = حسابك جاهز
toast-confirmed = شكرًا لك. يمكنك إجراء التغيير الآن
toast-login-cancelled = أُلغي تسجيل الدخول
toast-invitation-used = سبق استخدام هذه الدعوة

## The words of the fixed lists: a contact's state, and a login's method and outcome

word-verified = مؤكَّد
word-unverified = غير مؤكَّد
word-password = كلمة المرور
word-code = رمز
word-signup = إنشاء حساب
word-confirmation = تأكيد
word-social = مزوّد آخر
word-handoff = دخول عبر تطبيق
word-passkey = مفتاح مرور
word-totp = تطبيق المصادقة
word-recovery_code = رمز استرداد
word-application = تطبيق
word-success = نجاح
word-wrong_password = كلمة مرور خاطئة
word-wrong_code = رمز خاطئ
word-locked = مقفل
word-not_verified = لم يتم التأكيد
word-pending_approval = بانتظار الموافقة
word-not_active = غير نشط
word-unknown_user = مستخدم غير معروف
word-second_factor_required = تلزم وسيلة تحقق ثانية
word-wrong_second_factor = وسيلة التحقق الثانية خاطئة
word-refused = مرفوض

## Mail. Each phrase is one subject or one paragraph.

mail-hello = مرحبًا،
mail-hello-name = مرحبًا { $name }،
mail-welcome-subject = مرحبًا بك في { $brand }: أكّد بريدك الإلكتروني
mail-welcome = شكرًا لتسجيلك في { $brand }. بقيت خطوة واحدة.
mail-verify-subject = أكّد بريدك الإلكتروني في { $brand }
mail-verify = أُدخل هذا العنوان لحساب في { $brand }.
mail-verify-button = أكّد بريدك الإلكتروني:
mail-verify-lifetime = الرابط صالح لمدة { $lifetime }. إن لم تكن أنت من فعل ذلك، فتجاهل هذه الرسالة.
mail-invitation-subject = دعوة للانضمام إلى { $brand }
mail-invitation = أنشأ لك أحد المسؤولين حسابًا في { $brand }.
mail-invitation-button = اقبل الدعوة:
mail-invitation-lifetime = الرابط صالح لاستخدام واحد خلال { $lifetime }. إن لم تكن تتوقع الدعوة، فتجاهل هذه الرسالة.
mail-code-subject = رمزك في { $brand }
mail-code = أدخل هذا الرمز للمتابعة:
mail-code-lifetime = الرمز صالح لاستخدام واحد خلال { $lifetime }. لا تشاركه مع أحد. إن لم تطلبه، فتجاهل هذه الرسالة.
mail-reset-subject = إعادة تعيين كلمة مرورك في { $brand }
mail-reset = يمكنك تعيين كلمة مرور جديدة لحسابك في { $brand }.
mail-reset-button = اختر كلمة مرور جديدة:
mail-reset-lifetime = الرابط صالح لاستخدام واحد خلال { $lifetime }. إن لم تطلبه، فتجاهل هذه الرسالة.
mail-logins-at-reset = يمكنك أيضًا الدخول عبر { $providers } أيًا كانت كلمة مرورك. إن لم تُجرِ هذا الربط بنفسك، فأزله عند اختيار كلمة المرور.
mail-logins = يمكنك أيضًا الدخول عبر { $providers } أيًا كانت كلمة مرورك. إن لم تُجرِ هذا الربط بنفسك، فأزله من صفحة «الأمان» في حسابك.
mail-password-subject = تم تغيير كلمة مرورك في { $brand }
mail-password = تم تغيير كلمة مرور حسابك، وانتهت جلساته الأخرى.
mail-password-advice = إن لم تكن أنت من فعل ذلك، فاستخدم «نسيت كلمة المرور» في صفحة الدخول فورًا.
mail-locked-subject = حسابك في { $brand } مقفل
mail-locked = أُقفل حسابك لمدة { $lifetime } بعد تكرار محاولات الدخول الفاشلة.
mail-locked-advice = يمكنك الانتظار، أو إلغاء القفل الآن عبر «نسيت كلمة المرور» في صفحة الدخول. إن لم تكن هذه المحاولات منك، فهناك من يحاول تخمين كلمة مرورك.
mail-email-subject = تم تغيير البريد الإلكتروني لحسابك في { $brand }
mail-email = لم يعد هذا البريد الإلكتروني مرتبطًا بحسابك في { $brand }.
mail-phone-subject = تم تغيير رقم الهاتف لحسابك في { $brand }
mail-phone = لم يعد رقم الهاتف هذا مرتبطًا بحسابك في { $brand }.
mail-contact-advice = إن لم تغيّره بنفسك، فتواصل مع { $brand } فورًا.
mail-new-device-subject = تسجيل دخول جديد إلى حسابك في { $brand }
mail-new-device = سجّل أحدهم الدخول إلى حسابك من متصفح جديد أو شبكة جديدة.
mail-new-device-advice = إن كنت أنت، فلا يلزمك فعل شيء. وإلا فاستخدم الرابط أدناه خلال 7 أيام.
mail-new-device-button = لم أكن أنا:
mail-attack-subject = مؤشرات على هجوم على { $brand }
mail-attack-accounts = فشل عنوان واحد في تسجيل الدخول إلى حسابات كثيرة. عدد الحسابات: { $count }.
mail-attack-addresses = فشلت عناوين كثيرة في تسجيل الدخول إلى حساب واحد. عدد العناوين: { $count }.
mail-attack-sms = يجري إرسال رسائل نصية أكثر بكثير من المعتاد. في هذه الساعة: { $count }.
mail-attack-success = بعد سلسلة من المحاولات الفاشلة، وصلت كلمة مرور صحيحة من شبكة جديدة على ذلك الحساب.
mail-attack-button = عرض السجل:
mail-connected-subject = تم ربط حساب { $provider } بحسابك في { $brand }
mail-connected = أصبح الدخول إلى حسابك في { $brand } ممكنًا عبر حساب { $provider } دون كلمة مرورك.
mail-connected-advice = إن لم تكن أنت من فعل ذلك، فاستخدم «نسيت كلمة المرور» في صفحة الدخول فورًا، وأزل طريقة الدخول تلك من الصفحة التي يفتحها الرابط المرسل إليك.
mail-TotpEnrolled = أُضيف تطبيق مصادقة إلى حسابك في { $brand }
mail-TotpRemoved = أُزيل تطبيق المصادقة من حسابك في { $brand }
mail-PasskeyAdded = أُضيف مفتاح مرور إلى حسابك في { $brand }
mail-PasskeyRemoved = أُزيل مفتاح مرور من حسابك في { $brand }
mail-PasswordRemoved = أُزيلت كلمة المرور من حسابك في { $brand }
mail-RecoveryCodesIssued = أُنشئت رموز استرداد جديدة لحسابك في { $brand }
mail-RecoveryCodeUsed = استُخدم رمز استرداد لحسابك في { $brand }
mail-SecondFactorLocked = أُدخلت رموز خاطئة كثيرة لحسابك في { $brand }
mail-FactorsReset = أزال أحد المسؤولين وسائل التحقق الثانية من حسابك في { $brand }
mail-factors = { $subject }.
mail-factors-locked = لن يُقبل أي رمز لمدة { $lifetime }. إن لم تكن أنت من فعل ذلك، فقد اجتاز شخص ما الخطوة الأولى من تسجيل دخولك: غيّر كلمة مرورك.
mail-factors-reset = تم تسجيل خروجك من جميع الأجهزة. سجّل الدخول وأضف وسيلة تحقق جديدة. إن لم تطلب ذلك، فأبلغ أحد المسؤولين فورًا.
mail-factors-advice = إن لم تكن أنت من فعل ذلك، فغيّر كلمة مرورك وأبلغ أحد المسؤولين فورًا.
mail-approved-subject = تمت الموافقة على حسابك في { $brand }
mail-approved = وافق أحد المسؤولين على حسابك بصفة { $role }. يمكنك تسجيل الدخول الآن.
mail-rejected-subject = لم تتم الموافقة على حسابك في { $brand }
mail-rejected = راجع أحد المسؤولين طلبك لإنشاء حساب بصفة { $role } ورفضه.
mail-rejected-message = رسالة المسؤول:
mail-approval-subject = حساب جديد بصفة { $role } بانتظار الموافقة
mail-approval-someone = شخص ما
mail-approval = ورد من { $name } طلب تسجيل في { $brand } بصفة { $role }، وهو بانتظار قرارك.
mail-approval-button = راجع الحساب:

## Text messages. Keep them short.

sms-code = رمزك في { $brand } هو { $code }. صالح لمدة { $lifetime }. لا تشاركه.
sms-reset = عيّن كلمة مرور جديدة في { $brand } خلال { $lifetime }: { $link }
sms-invitation = لديك دعوة إلى { $brand }. اقبلها خلال { $lifetime }: { $link }
sms-notice = { $subject }.

## Problems

label-name = الاسم
label-first-name = الاسم الأول
label-last-name = اسم العائلة
label-username = اسم المستخدم
label-email = البريد الإلكتروني
label-phone = الهاتف
label-image = الصورة
label-password = كلمة المرور
label-new-password = كلمة المرور الجديدة
label-current-password = كلمة المرور الحالية
label-identifier = اسم الدخول
label-otp = الرمز
label-code = الرمز
label-token = الرمز المميز
label-role = الدور
label-locale = اللغة

problem-required = حقل { $label } مطلوب
problem-not-text = يجب أن تكون قيمة حقل { $label } نصًا
problem-nul-character = يجب ألا يحتوي حقل { $label } على الحرف NUL
problem-control-characters = يجب ألا يحتوي حقل { $label } على أحرف تحكم
problem-invisible = لا يحتوي حقل { $label } إلا على أحرف غير مرئية
problem-blank = يجب ألا يكون حقل { $label } فارغًا
problem-too-short = يجب ألا يقل عدد الأحرف في حقل { $label } عن { $least }
problem-too-long = يجب ألا يزيد عدد الأحرف في حقل { $label } على { $most }
problem-letters-only = لا يقبل حقل { $label } إلا الحروف والمسافات والشرطات والفواصل العليا
problem-not-boolean = يجب أن تكون قيمة حقل { $label } «صواب» أو «خطأ»
problem-not-number = يجب أن تكون قيمة حقل { $label } عددًا
problem-not-whole-number = يجب أن تكون قيمة حقل { $label } عددًا صحيحًا
problem-not-object = يجب أن تكون قيمة حقل { $label } كائنًا
problem-too-small = يجب ألا تقل قيمة حقل { $label } عن { $least }
problem-out-of-range = يجب أن تكون قيمة حقل { $label } بين { $least } و{ $most }
problem-not-available = الخيار المحدد في حقل { $label } غير متاح
problem-read-only = لا يمكن تغيير حقل { $label }
problem-admin-only = يحتوي حقل { $label } على قيمة لا يزيلها إلا مسؤول
problem-not-used = حقل { $label } غير مستخدم هنا
problem-unknown-field = هذا ليس من حقول الملف الشخصي
problem-fill-in = يُرجى ملء هذا الحقل
problem-not-confirmed = حدّد المربع للتأكيد
problem-email-invalid = يُرجى إدخال بريد إلكتروني صالح
problem-email-domain = يجب أن يكون البريد الإلكتروني على النطاق { $domains }
problem-phone-invalid = يُرجى إدخال رقم الهاتف بالصيغة الدولية (علامة + ثم رمز الدولة والرقم)
problem-contact-required = يلزم إدخال البريد الإلكتروني أو الهاتف
problem-last-contact = أضف وسيلة اتصال أخرى وأكّدها قبل إزالة هذه
problem-no-phone = أضف رقم هاتف أولًا
problem-username-length = يجب أن يتكون اسم المستخدم من 3 إلى 50 حرفًا
problem-username-characters = لا يقبل اسم المستخدم إلا الحروف والأرقام والنقاط والشرطات والشرطات السفلية
problem-username-letter = يجب أن يحتوي اسم المستخدم على حرف
problem-image-invalid = يجب أن يبدأ رابط الصورة بـ http أو https
problem-locale-invalid = يجب تحديد اللغة برمز لغة مثل de أو pt-BR
problem-role-invalid = يجب أن يكون الدور واحدًا من { $roles } أو 'admin'
problem-role-invalid-either = يجب أن يكون الدور إما { $role } أو 'admin'
problem-terms-declined = يجب أن توافق على الشروط والأحكام لإنشاء حساب
problem-password-mismatch = كلمتا المرور غير متطابقتين
problem-password-letters-numbers = يجب ألا يقل طول كلمة المرور عن { $least } من الأحرف، وأن تحتوي على حروف وأرقام
problem-password-special = يجب ألا يقل طول كلمة المرور عن { $least } من الأحرف، وأن تحتوي على رمز خاص
problem-password-letters-numbers-special = يجب ألا يقل طول كلمة المرور عن { $least } من الأحرف، وأن تحتوي على حروف وأرقام ورمز خاص
problem-password-bytes = يجب ألا يزيد طول كلمة المرور على { $most } بايت
problem-password-guessable = يسهل تخمين كلمة المرور. جرّب كلمة أطول، أو بضع كلمات لا صلة بينها
problem-password-breached = ظهرت كلمة المرور هذه في تسريب بيانات. يُرجى اختيار غيرها
problem-password-wrong = هذه ليست كلمة مرورك الحالية
problem-email-taken = البريد الإلكتروني مسجّل بالفعل
problem-phone-taken = رقم الهاتف مسجّل بالفعل
problem-username-taken = اسم المستخدم محجوز
problem-login-taken = طريقة الدخول هذه مرتبطة بحساب آخر
problem-email-taken-log-in = البريد الإلكتروني مسجّل بالفعل. يُرجى تسجيل الدخول أو استعادة كلمة المرور.
problem-phone-taken-log-in = رقم الهاتف مسجّل بالفعل. يُرجى تسجيل الدخول أو استعادة كلمة المرور.
problem-taken-unverified = هذا الحساب مسجّل، لكن لم يتم تأكيده بعد.
problem-sign-up-closed = التسجيل مغلق. اطلب دعوة من أحد المسؤولين
problem-sent-twice = استُخدم مفتاح منع التكرار هذا مع طلب آخر
problem-blocked = عنوانك محظور حاليًا. يُرجى المحاولة لاحقًا.
problem-captcha = لم يتم اجتياز اختبار التحقق. يُرجى المحاولة مجددًا.
problem-link-invalid = هذا الرابط غير صالح أو سبق استخدامه
problem-link-expired = انتهت صلاحية هذا الرابط
problem-already-verified = تم التأكيد من قبل
problem-code-length = يتكون الرمز من ستة أرقام
problem-code-wrong = الرمز غير صحيح
problem-code-expired = انتهت صلاحية الرمز
problem-code-attempts = تجاوزت الحد الأقصى لمحاولات التحقق. يُرجى طلب رمز جديد.
problem-no-sms = الرسائل النصية غير مفعّلة على هذا الخادم
problem-credentials = بيانات الدخول غير صحيحة
problem-not-verified = لم يتم تأكيد { $label }
problem-pending = بانتظار الموافقة
problem-not-active = الحساب موقوف أو غير نشط
problem-locked = أُقفل الحساب بعد تكرار المحاولات الفاشلة. حاول لاحقًا، أو أعد تعيين كلمة مرورك.
problem-log-in = يلزم تسجيل الدخول
problem-session-ended = الرمز المميز غير صالح، أو انتهت جلسته
problem-log-in-again = سجّل الدخول مجددًا
problem-log-in-to-change = سجّل الدخول مجددًا لإجراء هذا التغيير
problem-log-in-to-connect = سجّل الدخول مجددًا لربط طريقة دخول أخرى
problem-no-other-way = عيّن كلمة مرور أو أكّد وسيلة اتصال أولًا
problem-last-way = هذه آخر طريقة دخول لديك؛ أضف غيرها أولًا
problem-cannot-join = يوجد حساب بهذا البريد الإلكتروني. سجّل الدخول إليه، ثم اربط طريقة الدخول هذه من صفحة الحساب.
problem-provider-refused = رفض المزوّد تسجيل الدخول. يُرجى الدخول بطريقة أخرى.
problem-provider-unconfirmed = لم يؤكد المزوّد تسجيل الدخول. يُرجى المحاولة مجددًا.
problem-provider-trip = لم تبدأ عملية الدخول هذه من هنا، أو انتهت صلاحيتها. يُرجى المحاولة مجددًا.
problem-factor-missing = يلزم رمز أو رمز استرداد أو مفتاح مرور
problem-factor-wrong = هذا الرمز خاطئ أو سبق استخدامه
problem-factor-confirm = أكّد هويتك بوسيلة التحقق الثانية لإجراء هذا التغيير
problem-factor-unverified = أكّد بريدك الإلكتروني أو هاتفك أولًا
problem-factor-needed = يتطلب دورك وسيلة تحقق ثانية؛ أضف غيرها أولًا
problem-factor-none = أضف تطبيق مصادقة أو مفتاح مرور أولًا
problem-totp-wrong = هذا ليس الرمز الذي يعرضه التطبيق. تحقق من ساعة الجهاز، وجرّب الرمز التالي.
problem-totp-over = لا توجد عملية إعداد جارية. يُرجى البدء من جديد.
problem-login-over = انتهت عملية الدخول هذه أو انقضت مهلتها. يُرجى البدء من جديد.
problem-ticket-over = هذه التذكرة منتهية الصلاحية أو مستخدمة أو ليست لك. يُرجى البدء من جديد.
problem-passkey-refused = مفتاح المرور هذا غير مقبول هنا
problem-passkey-invalid = استجابة مفتاح المرور غير صالحة: { $cause }
problem-passkey-held = مفتاح المرور هذا مضاف إلى الحساب بالفعل
problem-passkey-most = الحد الأقصى للحساب 20 مفتاح مرور؛ أزل أحدها أولًا
problem-application-over = اكتملت عملية الدخول هذه أو انتهت صلاحيتها. عُد إلى التطبيق، وسجّل الدخول منه إن طلب ذلك.
problem-device-code = هذا الرمز خاطئ أو مستخدم أو منتهي الصلاحية
problem-not-admin = يتطلب هذا صلاحيات مسؤول
problem-last-admin = لا يمكن إزالة آخر مسؤول نشط أو إيقافه أو خفض صلاحياته
problem-form-expired = انتهت صلاحية هذا النموذج. ارجع وأعد تحميل الصفحة، ثم حاول مجددًا.
problem-not-found = لم نعثر على ما طلبته
problem-too-large = حجم محتوى الطلب أكبر من 64 كيبيبايت
problem-too-slow = لم يصل محتوى الطلب في الوقت المحدد
problem-busy = الخادم مشغول. يُرجى المحاولة بعد قليل.
problem-unavailable = الخدمة غير متاحة. يُرجى المحاولة بعد قليل.
problem-internal = حدث خطأ من جانبنا
wait-requests = الطلبات كثيرة جدًا. يُرجى المحاولة بعد { $wait }.
wait-codes = أُدخلت رموز خاطئة كثيرة. يُرجى المحاولة بعد { $wait }.

## The presets' roles and fields

role-admin = مسؤول
role-user = مستخدم
role-citizen = مواطن
role-politician = سياسي
role-moderator = مشرف
role-seller = بائع
role-buyer = مشترٍ
role-passenger = راكب
role-driver = سائق
field-constituency = الدائرة الانتخابية
field-seller_profile = ملف البائع
field-seller_id = معرّف البائع
field-store_name = اسم المتجر
field-rating_average = متوسط التقييم
field-isDriver = سائق
field-licenseNumber = رقم رخصة القيادة
field-vehicleInfo = المركبة
field-make = الشركة المصنّعة
field-model = الطراز
field-year = سنة الصنع
field-color = اللون
field-plateNumber = رقم اللوحة
field-rating = التقييم
field-totalRides = إجمالي الرحلات
