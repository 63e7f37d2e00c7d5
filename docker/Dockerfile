# Bytemill with a Spark that can be a standalone master, a worker or a submitter.
#   mvn -Dquick package && docker build -f docker/Dockerfile -t bytemill .
# The base needs Java 17 or later, and bash.
ARG BASE_IMAGE=eclipse-temurin:17-jre
FROM ${BASE_IMAGE}

# Hadoop looks the user's name up, so the number alone would not do.
RUN echo 'bytemill:x:185:185::/data:/bin/bash' >>/etc/passwd \
 && echo 'bytemill:x:185:' >>/etc/group \
 && install -d -o 185 -g 185 /data

COPY jobs/target/spark /opt/bytemill/lib/spark
COPY jobs/target/bytemill.jar /opt/bytemill/lib/
COPY conf /opt/bytemill/conf
COPY bin/bytemill docker/entrypoint /opt/bytemill/bin/

# A container is gone before its class archive could be used.
ENV BYTEMILL_ARCHIVE=off

ENV LC_ALL=C.UTF-8 SPARK_HOME=/opt/bytemill/lib/spark SPARK_SCALA_VERSION=2.13
USER 185:185
WORKDIR /data
ENTRYPOINT ["bash", "/opt/bytemill/bin/entrypoint"]
CMD ["--help"]
