# The context is the folder above: a checkout, which is built here, or the unpacked archive, which is copied.
FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN ./shovelwatch --version \
    && mkdir /product \
    && cp shovelwatch LICENSE /product \
    && if [ -f pom.xml ]; then cd app/target; fi \
    && cp -r shovelwatch.jar lib /product

FROM eclipse-temurin:17.0.16_8-jre-noble
RUN useradd --uid 10001 --user-group --create-home --home-dir /var/lib/shovelwatch --shell /usr/sbin/nologin shovelwatch
COPY --from=build /product /opt/shovelwatch
USER 10001:10001
WORKDIR /var/lib/shovelwatch
VOLUME /var/lib/shovelwatch
ENV SHOVELWATCH_FLEET=/etc/shovelwatch/fleet.yaml \
    SHOVELWATCH_DATA=/var/lib/shovelwatch/data \
    SHOVELWATCH_HTTP_HOST=0.0.0.0
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=2m \
    CMD ["wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8080/readyz"]
ENTRYPOINT ["/opt/shovelwatch/shovelwatch"]
CMD ["run"]
