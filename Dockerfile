# Any Debian-based image with Node 20.19 or later and npm.
ARG BASE_IMAGE=node:24-bookworm-slim

FROM ${BASE_IMAGE} AS build
WORKDIR /opt/subsdesk
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
# Removes files that are never loaded: SQLite's source and its builds for other systems (Debian uses glibc), type
# declarations and source maps.
RUN npm run build \
 && npm prune --omit=dev --ignore-scripts --no-audit --no-fund \
 && (cd node_modules/@photostructure/sqlite && rm -rf src prebuilds/darwin-* prebuilds/win32-* prebuilds/*/*.musl.node) \
 && rm -rf node_modules/@types \
 && find node_modules -type f \( -name '*.d.ts' -o -name '*.d.[cm]ts' -o -name '*.map' \) -delete \
 && rm -rf src scripts tsconfig.json package-lock.json \
 && chmod -R a+rX . && chmod 755 deploy/*

FROM ${BASE_IMAGE}
COPY --from=build /opt/subsdesk /opt/subsdesk
WORKDIR /var/lib/subsdesk
# .env is a symlink into a separate folder, because `init` replaces the file by renaming, which fails on a file that
# is bind-mounted by itself.
RUN install -d -o 10001 -g 10001 -m 700 data \
 && mkdir /etc/subsdesk && ln -s /etc/subsdesk/.env .env \
 && ln -s /opt/subsdesk/deploy/entrypoint.js /usr/local/bin/subsdesk
# Environment variables override .env, so a HOST or PORT in .env cannot move the server away from the health check.
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000
USER 10001:10001
VOLUME /var/lib/subsdesk/data
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=5s --start-period=60s CMD ["/opt/subsdesk/deploy/healthcheck.sh"]
ENTRYPOINT ["subsdesk"]
CMD ["start"]
