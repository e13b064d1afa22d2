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
