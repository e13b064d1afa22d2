# A PostgreSQL server for erasmus, reachable from this machine only:
#
#   docker compose up -d
#   export DATABASE_URL=postgres://erasmus:erasmus@127.0.0.1:5432/erasmus
#
# With --profile app, it also builds the console and serves it. docs/hosting.md says how to sign in.
services:
  postgres:
    image: ${ERASMUS_POSTGRES_IMAGE:-postgres:18}
    environment:
      POSTGRES_USER: erasmus
      POSTGRES_PASSWORD: ${ERASMUS_POSTGRES_PASSWORD:-erasmus}
      POSTGRES_DB: erasmus
      # Left to themselves, images before 18 keep their data outside the named volume.
      PGDATA: /var/lib/postgresql/18/docker
    command:
      - sh
      - -ec
      - |
        # An image with another entrypoint than the official one has already prepared PGDATA.
        command -v docker-entrypoint.sh >/dev/null || exec postgres
        export PGDATA=/var/lib/postgresql/$${PG_MAJOR:-18}/docker
        # No database may be hidden by a new, empty one.
        outside=/var/lib/postgresql/data
        if [ ! -s "$$PGDATA/PG_VERSION" ] && [ -s "$$outside/PG_VERSION" ]; then
          echo "copying the database in $$outside to $$PGDATA"
          mkdir -p "$$PGDATA.part"
          cp -a "$$outside/." "$$PGDATA.part"
          sync
          mv -T "$$PGDATA.part" "$$PGDATA"
        fi
        for other in /var/lib/postgresql/*/docker; do
          if [ ! -s "$$PGDATA/PG_VERSION" ] && [ -s "$$other/PG_VERSION" ]; then
            echo "the database in $$other needs its own version of PostgreSQL: set ERASMUS_POSTGRES_IMAGE to that"
            exit 1
          fi
        done
        exec docker-entrypoint.sh postgres
    ports:
      - "127.0.0.1:${ERASMUS_POSTGRES_PORT:-5432}:5432"
    volumes:
      - data:/var/lib/postgresql
    shm_size: 1gb # parallel queries share their hash tables there
    healthcheck:
      # Over TCP, which the image's temporary first server does not listen on.
      test: ["CMD", "pg_isready", "--host=127.0.0.1", "--username=erasmus"]
      interval: 2s
      timeout: 5s
      retries: 30
    restart: unless-stopped

  app:
    profiles: [app]
    image: ${ERASMUS_IMAGE:-erasmus:local}
    build: .
    command: [serve]
    environment:
      DATABASE_URL: postgres://erasmus@postgres/erasmus
      PGPASSWORD: ${ERASMUS_POSTGRES_PASSWORD:-erasmus}
      ERASMUS_LISTEN: ":8484"
      ERASMUS_URL: ${ERASMUS_URL:-http://127.0.0.1:${ERASMUS_PORT:-8484}}
      ERASMUS_PROXY:
      ERASMUS_PROXY_HEADER:
      ERASMUS_SMTP_URL:
      ERASMUS_MAIL_FROM:
      ERASMUS_OIDC_ISSUER:
      ERASMUS_OIDC_CLIENT_ID:
      ERASMUS_OIDC_CLIENT_SECRET:
      ERASMUS_OIDC_DOMAINS:
      TZ:
    ports:
      - "127.0.0.1:${ERASMUS_PORT:-8484}:8484"
    depends_on:
      postgres:
        condition: service_healthy
    stop_grace_period: 40s
    restart: unless-stopped

volumes:
  data:
