-- Search texts lose their accents, and accounts claim their look-alikes: both come with a rebuild.
INSERT INTO markers (name) SELECT 'rebuild' WHERE EXISTS (SELECT 1 FROM streams) ON CONFLICT DO NOTHING;

-- The session that a sign-up starts is no login.
DROP VIEW activity_logs;
CREATE VIEW activity_logs AS
SELECT CAST(user_id AS text) || ':' || CAST(sequence AS text) AS log_id,
       user_id,
       CASE type
           WHEN 'Registered' THEN 'USER_REGISTERED'
           WHEN 'LoggedIn' THEN 'USER_LOGIN'
           WHEN 'LoggedOut' THEN 'USER_LOGOUT'
           WHEN 'EmailVerified' THEN 'EMAIL_VERIFIED'
           WHEN 'PasswordResetRequested' THEN 'PASSWORD_RESET_REQUESTED'
           ELSE 'PASSWORD_RESET_COMPLETED'
       END AS action,
       CASE type
           WHEN 'Registered' THEN 'User registered'
           WHEN 'LoggedIn' THEN 'User logged in'
           WHEN 'LoggedOut' THEN 'User logged out'
           WHEN 'EmailVerified' THEN 'Email verified'
           WHEN 'PasswordResetRequested' THEN 'Password reset requested'
           ELSE 'Password reset completed'
       END AS description,
       ip AS ip_address,
       at AS created_at
FROM audit_log
WHERE type IN ('Registered', 'LoggedIn', 'LoggedOut', 'EmailVerified', 'PasswordResetRequested', 'PasswordReset')
  AND NOT (type = 'LoggedIn' AND json_extract(summary, '$.method') = 'signup');
