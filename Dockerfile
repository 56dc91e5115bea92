FROM python:3.13-slim AS build
WORKDIR /source
RUN python -m venv /opt/roundkeeper
# The dependencies get a layer of their own, which a change to the code leaves cached.
COPY requirements.txt ./
RUN /opt/roundkeeper/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md LICENSE ./
COPY bot bot
COPY data data
COPY engine engine
RUN /opt/roundkeeper/bin/pip install --no-cache-dir --no-deps .

FROM python:3.13-slim
RUN useradd --uid 10001 --no-create-home roundkeeper && install -d -o roundkeeper /var/lib/roundkeeper
COPY --from=build /opt/roundkeeper /opt/roundkeeper
ENV PATH=/opt/roundkeeper/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    ROUNDKEEPER_DATABASE=/var/lib/roundkeeper/roundkeeper.db
USER 10001
VOLUME /var/lib/roundkeeper
ENTRYPOINT ["roundkeeper"]
CMD ["run"]
