### Model-written from en.ftl, and not reviewed by a native speaker.

## The language itself

language-name = Português
language-direction = ltr

## Used on many pages

back-to-login = Voltar ao login
cancel = Cancelar
continue = Continuar
done = Concluir
download = Baixar
email = E-mail
log-in = Entrar
older = Anteriores
one-moment = Um momento
one-more-step = Só mais um passo
password = Senha
phone = Telefone
register = Criar conta
verify = Verificar
your-account = Sua conta
other-account = Usar outra conta
send-link = Enviar o link
unknown-address = um endereço desconhecido
yes = Sim
no = Não
list-comma = { $first }, { $second }
list-or = { $first } ou { $second }
browser-on-system = { $browser } no { $system }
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
    [one] dia
   *[other] dias
  }

## The frame

frame-skip = Pular para o conteúdo
frame-main = Principal
frame-console = Painel
frame-account = Conta
frame-log-out = Sair
frame-terms = Termos
frame-privacy = Privacidade
frame-language = Idioma

## Forms

form-correct = Corrija os campos destacados.
form-optional = (opcional)
form-not-offered = { $entry } (não está mais disponível)
form-choose = Escolha…
form-name = Nome completo
form-first-name = Nome
form-last-name = Sobrenome
form-username = Nome de usuário
form-image = Endereço da sua foto
form-phone-hint = Com o código do país, como { $example }
form-new-password = Nova senha
form-strength = Força da senha
form-confirm-password = Confirme a senha
form-current-password = Senha atual
form-log-in-again = Entre novamente
form-log-in-to-change = { $link } para fazer esta alteração.
form-captcha-script = A verificação de que você não é um robô precisa de JavaScript.
form-or = ou
form-continue-with = Continuar com { $provider }

## Shown by the pages' scripts

script-fill-in = Preencha este campo
script-mismatch = As senhas não coincidem
script-too-short = Use pelo menos { $least } caracteres
script-not-valid = Confira este valor
script-easily-guessed = Esta senha é fácil de adivinhar. Uma mais longa é mais segura.
script-weak = Fraca
script-medium = Média
script-strong = Forte
script-countdown = { $action } em { $seconds } s
script-show = Mostrar
script-hide = Ocultar
script-copied = Copiado
script-reload = Recarregue a página e tente novamente.
script-passkey-held = Este autenticador já tem uma chave de acesso para sua conta.
script-passkey-unused = Nenhuma chave de acesso foi usada. Tente novamente.
script-passkey-refused = O navegador recusou: { $cause }
script-passkey-host = As chaves de acesso precisam de um nome de host.
script-log-in-at = Entre em { $host }

## Welcome, terms and privacy

landing-title = Boas-vindas
landing-heading = Boas-vindas a { $brand }
landing-logged-in = Você entrou como { $name }.
landing-lead = Crie uma conta em um minuto ou entre na que você já tem.
terms-heading = Termos e Condições
terms-unpublished = { $brand } não publicou seus termos nesta página. Peça-os ao responsável pelo serviço antes de concordar.
terms-version = O aceite é registrado com a versão dos termos, que atualmente é { $version }.
privacy-kept = Este serviço de login guarda o que você informa no perfil, um hash da sua senha e o horário, o endereço de rede e o navegador de cada login e alteração. Os cookies mantêm sua sessão aberta e protegem os formulários.
privacy-account = sua conta
privacy-rights = Você pode baixar tudo isso, ou pedir que seja apagado, em { $link }.
privacy-ask = Para saber o que mais { $brand } faz com seus dados, pergunte ao responsável pelo serviço.

## Signing up

register-heading = Crie sua conta
register-finish = Concluir cadastro
register-resend = Reenviar a verificação
register-role = Quero me cadastrar como
register-contact = Prefiro contato por
register-approval = Um administrador aprova as contas do tipo { $role } antes do primeiro login.
register-method = Entrar com
register-by-password = Senha
register-by-code = Código de uso único
register-terms = Termos e Condições
register-privacy = Política de Privacidade
register-agree = Concordo com os { $terms } e a { $privacy }
register-submit = Criar conta
register-have-account = Já tem uma conta?
register-closed-heading = O cadastro está fechado
register-closed = As contas em { $brand } são criadas por convite. Se você recebeu um, abra o link dele.
invitation-heading = Aceite seu convite
invitation-lead = Você recebeu um convite para { $brand } como { $account }.
invitation-approval = Um administrador analisa estes dados antes do seu primeiro acesso.
invitation-submit = Aceitar e entrar
invitation-other = Este convite é para { $account }, mas você entrou como { $me }.
invitation-switch = Sair e aceitar
invitation-stay = Ficar na minha conta
invitation-dead = Peça a quem convidou você que envie o convite de novo.
setup-title = Configuração
setup-heading = Crie o primeiro administrador
setup-lead = Esta conta pode ver e alterar todas as outras. O link deixa de funcionar assim que ela for criada.
setup-submit = Criar administrador

## Links and codes

check-mail-heading = Confira seu e-mail
check-mail-sent = Enviamos um link para { $to }. Abra-o para verificar seu e-mail. Se não o encontrar, olhe na pasta de spam.
check-mail-sent-for = Enviamos um link para o e-mail de { $to }. Abra-o para verificar seu e-mail. Se não o encontrar, olhe na pasta de spam.
check-mail-again = Reenviar o link
check-mail-got-code = Recebeu um código?
check-mail-enter = Digite-o
code-heading = Digite seu código
code-maybe-sent = Se { $to } usa código para entrar, enviamos um de seis dígitos.
code-sent = Enviamos um código de seis dígitos para { $to }.
code-tries-left = { $problem }. { $count ->
    [one] Resta { $count } tentativa
   *[other] Restam { $count } tentativas
  }.
code-label = Código
code-resend = Reenviar código
code-have-password = Tem uma senha?
code-use-password = Entre com ela
code-got-link = Recebeu um link? É só abri-lo.
verify-heading = Verifique seu e-mail
verify-lead = Confirme que este endereço é seu e que você o informou a { $brand }.
verify-submit = Verificar meu e-mail

## Logging in and out

login-by-email = e-mail
login-by-username = nome de usuário
login-by-phone = telefone
login-remember = Lembrar de mim
login-forgot = Esqueceu a senha?
login-send-code = Receber código de login
login-passkey = Entrar com chave de acesso
login-new = Ainda não tem conta?
logout-title = Sair?
logout-heading = Sair de { $brand }?
logout-lead = Isso também encerra suas sessões em aplicativos neste navegador.
logout-yes = Sim, sair
logout-stay = Ficar na conta
forgot-title = Esqueci a senha
forgot-heading = Esqueceu sua senha?
forgot-lead = Vamos enviar um link para você criar uma nova.
forgot-identifier = E-mail ou telefone
reset-heading = Escolha uma nova senha
reset-lead = Isso também encerra todas as suas sessões.
reset-submit = Definir senha
reset-logins = Estes logins dão acesso à sua conta sem a senha e continuarão funcionando. Remova os que você não conectou.
reset-remove = Remover { $provider }

## Notices

notice-verified-heading = Verificação concluída
notice-verified = Obrigado. Seus dados de contato foram confirmados.
notice-to-account = Ir para sua conta
notice-pending-heading = Aprovação pendente
notice-pending = Aguardando aprovação: um administrador vai analisar sua conta. Avisaremos você da decisão.
notice-locked-heading = Sua conta está bloqueada
notice-locked = Houve muitas tentativas de login sem sucesso. Tente novamente em { $wait } ou desbloqueie agora com uma nova senha.
notice-reset = Redefinir minha senha
notice-set-password = Seu endereço foi verificado. Como ele foi informado em mais de um cadastro, enviamos um link para você definir sua senha.
not-me-heading = Este login não foi seu?
not-me-lead = Sua sessão será encerrada em todos os dispositivos, e você receberá um link para definir uma nova senha. Sua senha deixará de valer, e qualquer forma de acesso adicionada com este login será removida.
not-me-submit = Encerrar todas as sessões
not-me-done = Todas as sessões foram encerradas
not-me-sent = Um link para definir uma nova senha está a caminho. A senha antiga não vale mais.
not-me-changed = Se o e-mail da conta foi alterado, peça a um administrador para restaurá-lo.
notice-reset-sent-heading = Confira suas mensagens
notice-reset-sent = Se essa conta existir, um link para definir uma nova senha está a caminho.
notice-logged-in = Você entrou na sua conta
notice-go-on = Continuar para { $application } como { $me }?
notice-dead-link = Este link não funciona mais
notice-sentence = { $problem }.
notice-new-link = Receber novo link
notice-log-in-for-link = Entrar para receber novo link
notice-error = Não deu certo
notice-start = Ir para o início
notice-finished = Nada mais a fazer aqui

## The account

account-since = { $role } desde { $date }
account-profile = Perfil
account-security = Segurança
account-factors = Segundo fator
account-applications = Aplicativos
account-data = Seus dados
account-go-on = Continuar para { $application }
profile-save = Salvar perfil
profile-language-automatic = Idioma do navegador
profile-approved = Conforme aprovado
profile-admin-only = Só um administrador pode alterar isto.
profile-contacts = Dados de contato
profile-pending-email = Mudará para { $to } quando você abrir o link que enviamos para lá.
profile-pending-phone = Mudará para { $to } quando você digitar o código recebido.
profile-verify-phone = Verificar telefone
profile-password-hint = Para alterar seu e-mail ou um telefone verificado
profile-save-contacts = Salvar contatos
security-change-password = Altere sua senha
security-set-password = Defina uma senha
security-save-password = Salvar senha
security-logins = Outros logins
security-disconnect = Desconectar
security-connect = Conectar
security-sessions = Sessões
security-when-and-where = { $time }, de { $address }
security-this-one = Esta sessão
security-end = Encerrar
security-history = Histórico de logins
security-with-factor = { $method } e um segundo fator
security-times = { $count } { $count ->
    [one] vez
   *[other] vezes
  }
data-download-heading = Baixe seus dados
data-download = Seu perfil, sessões, logins e todas as alterações, em um único arquivo JSON.
data-delete-heading = Exclua sua conta
data-delete = Seu nome, dados de contato, endereços e histórico serão apagados. Não é possível desfazer isso.
data-delete-confirm = Quero excluir minha conta para sempre
data-delete-submit = Excluir minha conta

## Second factors

factor-title = Segundo fator
factor-confirm = Confirme que é você
factor-trust = Não pedir de novo neste dispositivo
factor-code = Código do aplicativo
factor-use-passkey = Usar chave de acesso
factor-use-recovery = Usar código de recuperação
factor-recovery-code = Código de recuperação
factor-use-code = Usar este código
factor-lost = Perdeu todos? Um administrador pode remover seus segundos fatores.
factor-set-up = Configure um segundo fator
factor-needed = Sua conta precisa de um para você poder entrar.
factor-log-in-again = { $link } e depois volte aqui.
totp-heading = Aplicativo autenticador
totp-set-up = Configurar autenticador
totp-is-on = O código dele é pedido no seu login.
totp-on = Ativado
totp-remove = Remover o aplicativo
totp-lead = Um aplicativo no seu celular mostra um código, que passa a ser pedido no login.
totp-scan = Escaneie com seu aplicativo autenticador
totp-picture = Código QR
totp-key = Ou digite esta chave:
totp-turn-on = Ativar
passkey-heading = Chaves de acesso
passkey-lead = Entre com sua digital, rosto, PIN ou chave de segurança.
passkey-name = Nome desta chave de acesso
passkey-rename = Renomear
passkey-remove = Remover
passkey-last-used = Último uso em { $time }
passkey-unused = Ainda não usada
passkey-second-only = só como segundo fator
passkey-new-name = Nome da nova chave de acesso
passkey-add = Adicionar chave de acesso
passkey-script = As chaves de acesso precisam de JavaScript.
recovery-title = Códigos de recuperação
recovery-left = Códigos restantes: { $count }.
recovery-renew = Gerar novos códigos
recovery-heading = Guarde seus códigos de recuperação
recovery-lead = Cada um substitui seu segundo fator uma vez. Eles não serão mostrados de novo, e os anteriores não funcionam mais.
recovery-copy = Copiar
recovery-print = Imprimir
trusted-heading = Dispositivos confiáveis
trusted-device = Um dispositivo
trusted-until = De { $address }, até { $time }
trusted-stop = Deixar de confiar
passwordless-heading = Entre sem senha
passwordless-lead = Quando tiver outra forma de entrar, como uma chave de acesso, você poderá remover sua senha.
passwordless-submit = Remover minha senha

## Applications

application-entering = para acessar { $application }
application-you-are = Você entrou como { $me }.
application-withdraw = Revogar
application-log-out = Sair
application-none = Você não tem sessão aberta em nenhum aplicativo.
scope-openid = Saber qual é a sua conta
scope-profile = Ver seu nome, foto e função
scope-email = Ver seu endereço de e-mail
scope-phone = Ver seu número de telefone
scope-groups = Ver seus grupos
scope-offline_access = Continuar conectado depois que você sair
scope-doorlog-account = Ver e alterar sua conta, exceto senhas, segundos fatores e contatos
scope-doorlog-events = Ver os eventos de todas as contas
scope-doorlog-admin = Agir como administrador em seu nome
consent-resource = Usar { $resource } em seu nome
consent-heading = Autorizar { $application }?
consent-device = Só continue se foi você quem iniciou isto, em um dispositivo que mostra { $code }.
consent-unchecked = Este aplicativo escolheu o próprio nome, e ninguém o verificou. Seu login será enviado para { $address }.
consent-lead = O aplicativo poderá:
consent-allow = Autorizar
barred-title = Sem acesso
barred-heading = Você não tem acesso a { $application }
barred-role = O acesso é para a função { $roles }, e a sua é { $role }. Um administrador pode mudar isso.
barred-group = O acesso é para membros do grupo { $groups }, do qual você não faz parte. Um administrador pode adicionar você.
barred-factor = { $application } exige um segundo fator, e sua conta ainda não tem nenhum.
barred-email = { $application } exige um e-mail verificado, e { $email } ainda não foi verificado.
barred-inactive = Sua conta não está ativa.
barred-send-link = Receber um link
barred-again = Tentar novamente
device-heading = Conecte um dispositivo
device-code = Código mostrado no dispositivo
device-connected = O dispositivo está conectado
device-not-connected = O dispositivo não está conectado
device-close = Você pode fechar esta página e voltar para { $application }.

## Short confirmations

toast-profile-saved = Seu perfil foi salvo
toast-open-link = Abra o link que enviamos para { $to }
toast-contacts-saved = Seus dados de contato foram salvos
toast-password-changed = Sua senha foi alterada
toast-session-ended = A sessão foi encerrada
toast-login-connected = O login foi conectado
toast-login-disconnected = O login foi desconectado
toast-application-withdrawn = O aplicativo não tem mais acesso
toast-account-deleted = Sua conta foi excluída
toast-message-sent = Uma nova mensagem está a caminho
toast-passkey-added = A chave de acesso foi adicionada
toast-passkey-removed = A chave de acesso foi removida
toast-passkey-renamed = A chave de acesso foi renomeada
toast-totp-removed = O aplicativo autenticador foi removido
toast-password-removed = Sua senha foi removida
toast-device-revoked = O dispositivo não é mais confiável
toast-verified = Conta verificada com sucesso
toast-verified-log-in = Seus dados de contato foram confirmados. Entre para continuar.
toast-password-set = Sua senha foi definida. Entre com ela.
toast-first-admin = Você é o primeiro administrador
toast-email-unverified = Seu e-mail ainda não foi verificado
toast-phone-unverified = Seu telefone ainda não foi verificado
toast-account-unverified = Sua conta ainda não foi verificada
toast-logged-out = Você saiu da sua conta
toast-account-ready = Sua conta está pronta
toast-confirmed = Obrigado. Agora você pode fazer a alteração
toast-login-cancelled = O login foi cancelado
toast-invitation-used = Este convite já foi usado

## The words of the fixed lists: a contact's state, and a login's method and outcome

word-verified = Verificado
word-unverified = Não verificado
word-password = Senha
word-code = Código
word-signup = Cadastro
word-confirmation = Confirmação
word-social = Outro provedor
word-handoff = Login por aplicativo
word-passkey = Chave de acesso
word-totp = Aplicativo autenticador
word-recovery_code = Código de recuperação
word-application = Aplicativo
word-success = Sucesso
word-wrong_password = Senha incorreta
word-wrong_code = Código incorreto
word-locked = Conta bloqueada
word-not_verified = Conta não verificada
word-pending_approval = Aprovação pendente
word-not_active = Conta inativa
word-unknown_user = Usuário desconhecido
word-second_factor_required = Segundo fator necessário
word-wrong_second_factor = Segundo fator incorreto
word-refused = Recusado

## Mail. Each phrase is one subject or one paragraph.

mail-hello = Olá,
mail-hello-name = Olá, { $name },
mail-welcome-subject = Boas-vindas a { $brand }: verifique seu e-mail
mail-welcome = Obrigado por se cadastrar em { $brand }. Falta só um passo.
mail-verify-subject = Verifique seu e-mail para { $brand }
mail-verify = Este endereço foi informado para uma conta em { $brand }.
mail-verify-button = Verificar meu e-mail:
mail-verify-lifetime = O link vale por { $lifetime }. Se não foi você, ignore esta mensagem.
mail-invitation-subject = Você recebeu um convite para { $brand }
mail-invitation = Um administrador criou uma conta para você em { $brand }.
mail-invitation-button = Aceitar o convite:
mail-invitation-lifetime = O link é de uso único e vale por { $lifetime }. Se você não o esperava, ignore esta mensagem.
mail-code-subject = Seu código { $brand }
mail-code = Digite este código para continuar:
mail-code-lifetime = Ele é de uso único e vale por { $lifetime }. Não o compartilhe. Se você não o pediu, ignore esta mensagem.
mail-reset-subject = Redefina a senha da sua conta { $brand }
mail-reset = Você pode definir uma nova senha para sua conta { $brand }.
mail-reset-button = Escolher uma nova senha:
mail-reset-lifetime = O link é de uso único e vale por { $lifetime }. Se você não o pediu, ignore esta mensagem.
mail-logins-at-reset = Você também pode entrar com { $providers }, seja qual for a sua senha. Se não foi você quem fez essa conexão, remova-a ao escolher a senha.
mail-logins = Você também pode entrar com { $providers }, seja qual for a sua senha. Se não foi você quem fez essa conexão, remova-a na página Segurança da sua conta.
mail-password-subject = A senha da sua conta { $brand } foi alterada
mail-password = A senha da sua conta foi alterada, e as outras sessões foram encerradas.
mail-password-advice = Se não foi você, use "Esqueceu a senha?" na página de login imediatamente.
mail-locked-subject = Sua conta { $brand } está bloqueada
mail-locked = Após muitas tentativas de login sem sucesso, sua conta foi bloqueada por { $lifetime }.
mail-locked-advice = Você pode esperar ou desbloqueá-la agora com "Esqueceu a senha?" na página de login. Se as tentativas não foram suas, alguém está tentando adivinhar sua senha.
mail-email-subject = O e-mail da sua conta { $brand } foi alterado
mail-email = Este endereço de e-mail não pertence mais à sua conta { $brand }.
mail-phone-subject = O telefone da sua conta { $brand } foi alterado
mail-phone = Este número de telefone não pertence mais à sua conta { $brand }.
mail-contact-advice = Se você não fez essa alteração, entre em contato com { $brand } imediatamente.
mail-new-device-subject = Novo login na sua conta { $brand }
mail-new-device = Alguém entrou na sua conta a partir de um navegador ou de uma rede novos.
mail-new-device-advice = Se foi você, não é preciso fazer nada. Se não, use o link abaixo em até 7 dias.
mail-new-device-button = Não fui eu:
mail-attack-subject = Sinais de um ataque a { $brand }
mail-attack-accounts = Um endereço falhou ao entrar em muitas contas. Contas: { $count }.
mail-attack-addresses = Muitos endereços falharam ao entrar em uma conta. Endereços: { $count }.
mail-attack-sms = Estão sendo enviados muito mais SMS do que o normal. Nesta hora: { $count }.
mail-attack-success = Após uma série de falhas, uma senha correta veio de uma rede nova para essa conta.
mail-attack-button = Ver o histórico:
mail-connected-subject = Um login { $provider } foi conectado à sua conta { $brand }
mail-connected = Um login { $provider } agora dá acesso à sua conta { $brand }, sem a sua senha.
mail-connected-advice = Se não foi você, use "Esqueceu a senha?" na página de login imediatamente e remova esse login na página aberta pelo link recebido.
mail-TotpEnrolled = Um aplicativo autenticador foi adicionado à sua conta { $brand }
mail-TotpRemoved = O aplicativo autenticador foi removido da sua conta { $brand }
mail-PasskeyAdded = Uma chave de acesso foi adicionada à sua conta { $brand }
mail-PasskeyRemoved = Uma chave de acesso foi removida da sua conta { $brand }
mail-PasswordRemoved = A senha foi removida da sua conta { $brand }
mail-RecoveryCodesIssued = Novos códigos de recuperação foram gerados para sua conta { $brand }
mail-RecoveryCodeUsed = Um código de recuperação foi usado na sua conta { $brand }
mail-SecondFactorLocked = Muitos códigos incorretos foram digitados na sua conta { $brand }
mail-FactorsReset = Um administrador removeu os segundos fatores da sua conta { $brand }
mail-factors = { $subject }.
mail-factors-locked = Nenhum código será aceito por { $lifetime }. Se não foi você, alguém passou pela primeira etapa do seu login: altere sua senha.
mail-factors-reset = Todas as suas sessões foram encerradas. Entre e configure um novo segundo fator. Se você não pediu isso, avise um administrador imediatamente.
mail-factors-advice = Se não foi você, altere sua senha e avise um administrador imediatamente.
mail-approved-subject = Sua conta { $brand } foi aprovada
mail-approved = Um administrador aprovou sua conta de { $role }. Você já pode entrar.
mail-rejected-subject = Sua conta { $brand } não foi aprovada
mail-rejected = Um administrador analisou e recusou seu pedido de conta de { $role }.
mail-rejected-message = O administrador escreveu:
mail-approval-subject = Uma nova conta de { $role } precisa de aprovação
mail-approval-someone = Alguém
mail-approval = { $name } se cadastrou em { $brand } como { $role } e aguarda sua decisão.
mail-approval-button = Analisar a conta:

## Text messages. Keep them short.

sms-code = { $code } é seu código { $brand }. Vale por { $lifetime }. Não compartilhe.
sms-reset = Defina uma nova senha { $brand } em até { $lifetime }: { $link }
sms-invitation = Você tem um convite para { $brand }. Aceite em até { $lifetime }: { $link }
sms-notice = { $subject }.

## Problems

label-name = Nome
label-first-name = Nome
label-last-name = Sobrenome
label-username = Nome de usuário
label-email = E-mail
label-phone = Telefone
label-image = Imagem
label-password = Senha
label-new-password = Nova senha
label-current-password = Senha atual
label-identifier = Nome de login
label-otp = Código
label-code = Código
label-token = Token
label-role = Função
label-locale = Idioma

problem-required = O campo { $label } é obrigatório
problem-not-text = O campo { $label } deve ser um texto
problem-nul-character = O campo { $label } não pode conter o caractere NUL
problem-control-characters = O campo { $label } não pode conter caracteres de controle
problem-invisible = O campo { $label } contém apenas caracteres invisíveis
problem-blank = O campo { $label } não pode ficar em branco
problem-too-short = O campo { $label } deve ter pelo menos { $least } caracteres
problem-too-long = O campo { $label } deve ter no máximo { $most } caracteres
problem-letters-only = O campo { $label } só pode conter letras, espaços, hifens e apóstrofos
problem-not-boolean = O campo { $label } deve ser verdadeiro ou falso
problem-not-number = O campo { $label } deve ser um número
problem-not-whole-number = O campo { $label } deve ser um número inteiro
problem-not-object = O campo { $label } deve ser um objeto
problem-too-small = O campo { $label } deve ser no mínimo { $least }
problem-out-of-range = O campo { $label } deve estar entre { $least } e { $most }
problem-not-available = A opção escolhida em { $label } não está disponível
problem-read-only = O campo { $label } não pode ser alterado
problem-admin-only = O campo { $label } contém um valor que só um administrador pode remover
problem-not-used = O campo { $label } não é usado aqui
problem-unknown-field = Este campo não faz parte do perfil
problem-fill-in = Preencha este campo
problem-not-confirmed = Marque a caixa para confirmar
problem-email-invalid = Digite um endereço de e-mail válido
problem-email-domain = O e-mail deve ser um endereço de { $domains }
problem-phone-invalid = Digite o telefone no formato internacional (ex.: +5511912345678)
problem-contact-required = Informe um e-mail ou telefone
problem-last-contact = Adicione e verifique outro contato antes de remover este
problem-no-phone = Adicione primeiro um número de telefone
problem-username-length = O nome de usuário deve ter de 3 a 50 caracteres
problem-username-characters = O nome de usuário só pode conter letras, números, pontos, hifens e sublinhados
problem-username-letter = O nome de usuário deve conter uma letra
problem-image-invalid = A imagem deve ser um endereço http ou https
problem-locale-invalid = O idioma deve ser um código de idioma, como de ou pt-BR
problem-role-invalid = A função deve ser uma destas: { $roles } ou 'admin'
problem-role-invalid-either = A função deve ser { $role } ou 'admin'
problem-terms-declined = Você precisa concordar com os Termos e Condições para se cadastrar
problem-password-mismatch = As senhas não coincidem
problem-password-letters-numbers = A senha deve ter pelo menos { $least } caracteres e conter letras e números
problem-password-special = A senha deve ter pelo menos { $least } caracteres e conter um caractere especial
problem-password-letters-numbers-special = A senha deve ter pelo menos { $least } caracteres e conter letras, números e um caractere especial
problem-password-bytes = A senha deve ter no máximo { $most } bytes
problem-password-guessable = A senha é muito fácil de adivinhar. Tente uma mais longa ou algumas palavras sem relação entre si
problem-password-breached = Esta senha apareceu em um vazamento de dados. Escolha outra
problem-password-wrong = Esta não é a sua senha atual
problem-email-taken = E-mail já cadastrado
problem-phone-taken = Telefone já cadastrado
problem-username-taken = Este nome de usuário já está em uso
problem-login-taken = Este login já pertence a outra conta
problem-email-taken-log-in = E-mail já cadastrado. Entre ou recupere sua senha.
problem-phone-taken-log-in = Telefone já cadastrado. Entre ou recupere sua senha.
problem-taken-unverified = Esta conta está cadastrada, mas ainda não foi verificada.
problem-sign-up-closed = O cadastro está fechado. Peça um convite a um administrador
problem-sent-twice = Esta chave de idempotência foi usada em outra solicitação
problem-blocked = Seu endereço está bloqueado por enquanto. Tente novamente mais tarde.
problem-captcha = O captcha não foi resolvido. Tente novamente.
problem-link-invalid = Este link é inválido ou já foi usado
problem-link-expired = Este link expirou
problem-already-verified = A verificação já foi feita
problem-code-length = O código tem seis dígitos
problem-code-wrong = Código inválido
problem-code-expired = O código expirou
problem-code-attempts = O limite de tentativas foi excedido. Peça um novo código.
problem-no-sms = O envio de SMS não está configurado neste servidor
problem-credentials = Dados de login incorretos
problem-not-verified = Ainda falta verificar: { $label }
problem-pending = Aprovação pendente
problem-not-active = A conta está suspensa ou inativa
problem-locked = A conta foi bloqueada após muitas tentativas sem sucesso. Tente mais tarde ou redefina sua senha.
problem-log-in = É preciso entrar na conta
problem-session-ended = O token é inválido ou a sessão foi encerrada
problem-log-in-again = Entre novamente
problem-log-in-to-change = Entre novamente para fazer esta alteração
problem-log-in-to-connect = Entre novamente para conectar outro login
problem-no-other-way = Primeiro defina uma senha ou verifique um contato
problem-last-way = Esta é sua última forma de entrar; adicione outra primeiro
problem-cannot-join = Já existe uma conta com este e-mail. Entre nela e conecte este login na página da conta.
problem-provider-refused = O provedor recusou este login. Entre de outra forma.
problem-provider-unconfirmed = O provedor não confirmou o login. Tente novamente.
problem-provider-trip = Este login não foi iniciado aqui ou expirou. Tente novamente.
problem-factor-missing = É preciso usar um código, um código de recuperação ou uma chave de acesso
problem-factor-wrong = Este código está incorreto ou já foi usado
problem-factor-confirm = Confirme seu segundo fator para fazer esta alteração
problem-factor-unverified = Verifique primeiro seu e-mail ou telefone
problem-factor-needed = Sua função exige um segundo fator; adicione outro primeiro
problem-factor-none = Adicione primeiro um aplicativo autenticador ou uma chave de acesso
problem-totp-wrong = Este não é o código que o aplicativo mostra. Confira o relógio do aparelho e tente o próximo código.
problem-totp-over = Não há configuração em andamento. Comece de novo.
problem-login-over = Este login expirou ou já terminou. Comece de novo.
problem-ticket-over = Este tíquete expirou, já foi usado ou não é seu. Comece de novo.
problem-passkey-refused = Esta chave de acesso não é aceita aqui
problem-passkey-invalid = A resposta da chave de acesso não é válida: { $cause }
problem-passkey-held = Esta chave de acesso já está na conta
problem-passkey-most = Uma conta pode ter no máximo 20 chaves de acesso; remova uma primeiro
problem-application-over = Este login já terminou ou expirou. Volte ao aplicativo e entre por lá, se ele pedir.
problem-device-code = Este código está incorreto, já foi usado ou expirou
problem-not-admin = Só um administrador pode fazer isto
problem-last-admin = O último administrador ativo não pode ser removido, suspenso nem rebaixado
problem-form-expired = Este formulário expirou. Volte, recarregue a página e tente novamente.
problem-not-found = Não encontramos o que você procura
problem-too-large = O corpo da solicitação é maior que 64 KiB
problem-too-slow = O corpo da solicitação não chegou a tempo
problem-busy = O servidor está ocupado. Tente novamente em instantes.
problem-unavailable = O serviço está indisponível. Tente novamente em instantes.
problem-internal = Algo deu errado do nosso lado
wait-requests = Muitas solicitações. Tente novamente em { $wait }.
wait-codes = Muitos códigos incorretos. Tente novamente em { $wait }.

## The presets' roles and fields

role-admin = Administrador
role-user = Usuário
role-citizen = Cidadão
role-politician = Político
role-moderator = Moderador
role-seller = Vendedor
role-buyer = Comprador
role-passenger = Passageiro
role-driver = Motorista
field-constituency = Distrito eleitoral
field-seller_profile = Perfil do vendedor
field-seller_id = ID do vendedor
field-store_name = Nome da loja
field-rating_average = Avaliação média
field-isDriver = Motorista
field-licenseNumber = Número da habilitação
field-vehicleInfo = Veículo
field-make = Marca
field-model = Modelo
field-year = Ano
field-color = Cor
field-plateNumber = Placa
field-rating = Avaliação
field-totalRides = Total de corridas
