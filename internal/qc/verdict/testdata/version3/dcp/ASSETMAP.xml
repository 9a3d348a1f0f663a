<?xml version="1.0" encoding="UTF-8"?>
<AssetMap xmlns="http://www.smpte-ra.org/schemas/429-9/2007/AM"><Id>urn:uuid:efbc2766-0c1e-5557-a861-4f30f8bb267d</Id><Creator>RPL Editor</Creator><VolumeCount>1</VolumeCount><IssueDate>2026-01-01T00:00:00+00:00</IssueDate><Issuer>RPL Editor</Issuer>
  <AssetList>
    <Asset><Id>urn:uuid:d13f6086-df78-5bf2-9f0a-8dd427b6b2c9</Id><ChunkList><Chunk><Path>reel1-caption-en.xml</Path></Chunk></ChunkList></Asset>
    <Asset><Id>urn:uuid:3fe849f3-33cd-5d3e-8bd8-c048e26e6de9</Id><ChunkList><Chunk><Path>reel2-caption-en.xml</Path></Chunk></ChunkList></Asset>
    <Asset><Id>urn:uuid:7fb5cbb1-e23d-5170-b31f-5264622e701c</Id><ChunkList><Chunk><Path>cpl.xml</Path></Chunk></ChunkList></Asset>
    <Asset><Id>urn:uuid:3e3dca77-f645-5814-b2a8-52c1d5d4afc0</Id><PackingList>true</PackingList><ChunkList><Chunk><Path>pkl.xml</Path></Chunk></ChunkList></Asset>
  </AssetList>
</AssetMap>
