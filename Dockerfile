FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
# On this Node no dependency needs its install script, or a compiler.
RUN npm ci --ignore-scripts && npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/package.json /app/openapi.yaml ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/templates templates
COPY --from=build /app/examples examples
RUN ln -s /app/dist/cli.js /usr/local/bin/pricebook && install -d -o node -g node /store

# data/ and uploads/ are made in the working folder.
WORKDIR /store
VOLUME /store
USER node
ENV NODE_ENV=production HOST=0.0.0.0 PORT=1421
EXPOSE 1421
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/health/ready`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["pricebook"]
CMD ["serve"]
