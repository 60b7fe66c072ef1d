# Doorlog on PostgreSQL and NATS, with a mail catcher, for trying it on one machine:
#
#   echo "DOORLOG_MASTER_KEY=$(openssl rand -base64 32)" > .env
#   docker compose up --build
#
# Doorlog is then at http://localhost:8080, its mail at http://localhost:8025, and NATS at localhost:4222.
services:
  doorlog:
    build: .
    ports: ["127.0.0.1:8080:8080"]
    environment:
      DOORLOG_MASTER_KEY: ${DOORLOG_MASTER_KEY:?put a master key in .env, as the top of this file shows}
      DOORLOG_SERVER__PUBLIC_URL: http://localhost:8080
      DOORLOG_DATABASE__URL: postgres://doorlog:doorlog@postgres/doorlog
      DOORLOG_NATS__URL: nats://nats:4222
      DOORLOG_MAIL__SMTP_URL: smtp://mail:1025
    depends_on:
      postgres: { condition: service_healthy }
      nats: { condition: service_started }
      mail: { condition: service_started }
    stop_grace_period: 40s
    restart: unless-stopped

  postgres:
    image: postgres:15
    environment: { POSTGRES_USER: doorlog, POSTGRES_PASSWORD: doorlog }
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "doorlog"]
      interval: 2s
      retries: 30
    restart: unless-stopped

  nats:
    image: nats:2.9
    command: ["--jetstream", "--store_dir", "/data"]
    ports: ["127.0.0.1:4222:4222"]
    volumes: ["nats:/data"]
    restart: unless-stopped

  mail:
    image: axllent/mailpit
    ports: ["127.0.0.1:8025:8025"]
    restart: unless-stopped

volumes:
  postgres:
  nats:
