# Pricebook with MySQL and Redis. Copy .env.example to .env and set MYSQL_PASSWORD first.
services:
  pricebook:
    build: .
    init: true
    restart: unless-stopped
    env_file: .env
    environment:
      HOST: 0.0.0.0
      PORT: 1421
      DATABASE_URL: mysql://pricebook:${MYSQL_PASSWORD:?set MYSQL_PASSWORD in .env}@mysql/pricebook
      REDIS_URL: redis://redis
    # It speaks plain HTTP, and a published port passes the host's firewall. So only this machine gets it, unless told.
    ports: ['${PUBLISH_ON:-127.0.0.1}:1421:1421']
    volumes: ['store:/store']
    stop_grace_period: 2m
    depends_on:
      mysql: { condition: service_healthy }
      redis: { condition: service_started }

  mysql:
    image: mysql:8.4
    restart: unless-stopped
    command: ['--innodb-buffer-pool-size=1G']
    environment:
      MYSQL_DATABASE: pricebook
      MYSQL_USER: pricebook
      MYSQL_PASSWORD: ${MYSQL_PASSWORD}
      MYSQL_RANDOM_ROOT_PASSWORD: 'yes'
    volumes: ['mysql:/var/lib/mysql']
    healthcheck:
      # Over TCP: while it sets itself up, MySQL already answers on its socket.
      test: ['CMD', 'mysqladmin', 'ping', '--host=127.0.0.1']
      interval: 5s
      retries: 30

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: ['redis-server', '--save', '']

# What this machine sends to the published port arrives from the gateway. Its address is fixed, so that
# PRICEBOOK_TRUSTED_PROXIES can name it.
networks:
  default:
    ipam:
      config: [{ subnet: 172.30.142.0/24, gateway: 172.30.142.1 }]

volumes:
  store:
  mysql:
