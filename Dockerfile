# erasmus alone, run by an ordinary user. It has no PostgreSQL, so give it DATABASE_URL.
FROM golang:1.26 AS build
WORKDIR /src
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags='-s -w' -o /image/usr/bin/ ./cmd/erasmus
RUN mkdir -p /image/etc/ssl/certs /empty \
 && mkdir -m 1777 /image/tmp \
 && cp /etc/ssl/certs/ca-certificates.crt /image/etc/ssl/certs/ \
 && echo 'erasmus:x:10001:10001::/work:' >/image/etc/passwd

FROM scratch
COPY --from=build /image /
COPY --from=build --chown=10001:10001 /empty /work
USER 10001:10001
WORKDIR /work
ENTRYPOINT ["erasmus"]
