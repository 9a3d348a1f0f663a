<?xml version="1.0" encoding="UTF-8"?>
<CompositionPlaylist xmlns="http://www.smpte-ra.org/schemas/429-7/2006/CPL">
  <Id>urn:uuid:b991b881-be98-5131-9be0-0fada751da9a</Id>
  <ContentTitleText>Signed</ContentTitleText><ContentKind>feature</ContentKind>
  <ReelList>
    <Reel><Id>urn:uuid:879372b0-d1b9-5503-ac01-32fa173c0a1d</Id><AssetList>
      <MainPicture>
        <Id>urn:uuid:0dcb58f4-f0e6-5df3-a6a9-9a0357ddfe2e</Id><EditRate>24 1</EditRate>
        <IntrinsicDuration>240</IntrinsicDuration><EntryPoint>0</EntryPoint><Duration>240</Duration><ScreenAspectRatio>1998 1080</ScreenAspectRatio>
      </MainPicture>
      <ClosedCaption>
        <Id>urn:uuid:582fb89e-b6e8-5263-8006-3e89e2cf477b</Id><EditRate>24 1</EditRate>
        <IntrinsicDuration>240</IntrinsicDuration><EntryPoint>0</EntryPoint><Duration>240</Duration><Hash>QGSVKp6mZ4aMHtoNm0yzo5zk1Rc=</Hash><Language>en</Language>
      </ClosedCaption>
    </AssetList></Reel>
  </ReelList>
</CompositionPlaylist>
