# A PostgreSQL server for erasmus, reachable from this machine only:
#
#   docker compose up -d
#   export DATABASE_URL=postgres://erasmus:erasmus@127.0.0.1:5432/erasmus
services:
  postgres:
    image: ${ERASMUS_POSTGRES_IMAGE:-postgres:18}
    environment:
      POSTGRES_USER: erasmus
      POSTGRES_PASSWORD: ${ERASMUS_POSTGRES_PASSWORD:-erasmus}
      POSTGRES_DB: erasmus
      # Where image 18 keeps its data. Left to themselves, older images keep it outside the named volume.
      PGDATA: /var/lib/postgresql/18/docker
    command:
      - sh
      - -ec
      - |
        # A database that another image made in a place of its own must not be hidden by a new, empty one.
        for other in /var/lib/postgresql/*/docker /var/lib/postgresql/data; do
          if [ -s "$$other/PG_VERSION" ] && [ ! -s "$$PGDATA/PG_VERSION" ]; then
            echo "copying the database in $$other to $$PGDATA"
            mkdir -p "$$PGDATA.part"
            cp -a "$$other/." "$$PGDATA.part"
            sync
            mv -T "$$PGDATA.part" "$$PGDATA"
          fi
        done
        # The official entrypoint does its work only for the command postgres.
        exec $$(command -v docker-entrypoint.sh) postgres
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

volumes:
  data:
