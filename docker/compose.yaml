# A Spark standalone cluster on one machine: a master, two workers, and /data shared by all.
#   mvn -Dquick package
#   docker compose -f docker/compose.yaml up --build --detach
#   docker compose -f docker/compose.yaml run --rm client generate --size 2G --random 1 /data/a.bin
#   docker compose -f docker/compose.yaml run --rm client search -x CAFEBABE /data/a.bin
x-node: &node
  image: bytemill
  pull_policy: never
  volumes:
    - data:/data

x-worker: &worker
  <<: *node
  command: [worker, "spark://master:7077", --cores, "2", --memory, 2g]
  depends_on: [master]

services:
  master:
    <<: *node
    build:
      context: ..
      dockerfile: docker/Dockerfile
      args:
        BASE_IMAGE: ${BASE_IMAGE:-eclipse-temurin:17-jre}
    command: [master, --host, master]
    ports:
      # The master's page. Spark has no authentication here, so nothing is open to other machines.
      - 127.0.0.1:8080:8080
  worker1: *worker
  worker2: *worker
  client:
    <<: *node
    profiles: [client]
    depends_on: [worker1, worker2]
    entrypoint:
      - bash
      - /opt/bytemill/bin/entrypoint
      - submit
      - --master
      - spark://master:7077
      - /opt/bytemill/lib/bytemill.jar

volumes:
  data:
    name: bytemill_data
