<?xml version="1.0" encoding="UTF-8"?>
<AssetMap xmlns="http://www.smpte-ra.org/schemas/429-9/2007/AM">
  <AssetList>
    <Asset><Id>urn:uuid:582fb89e-b6e8-5263-8006-3e89e2cf477b</Id><ChunkList><Chunk><Path>reel1-caption-en.xml</Path></Chunk></ChunkList></Asset>
    <Asset><Id>urn:uuid:b991b881-be98-5131-9be0-0fada751da9a</Id><ChunkList><Chunk><Path>cpl.xml</Path></Chunk></ChunkList></Asset>
    <Asset><Id>urn:uuid:f845a576-036c-5711-b0fc-9897853751f9</Id><PackingList>true</PackingList><ChunkList><Chunk><Path>pkl.xml</Path></Chunk></ChunkList></Asset>
  </AssetList>
</AssetMap>
